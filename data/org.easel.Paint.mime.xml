<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-easel">
    <comment>Easel drawing</comment>
    <comment xml:lang="zh_CN">Easel 绘图</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.easel.Paint"/>
    <glob pattern="*.easel"/>
    <magic priority="60">
      <match type="string" offset="0:16" value="&quot;format&quot;: &quot;easel&quot;"/>
    </magic>
  </mime-type>
</mime-info>
