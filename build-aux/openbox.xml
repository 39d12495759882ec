<?xml version="1.0" encoding="UTF-8"?>
<!-- A window manager for tests: it focuses and places windows, and takes no keys or Alt+drags. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <focus><focusNew>yes</focusNew></focus>
  <mouse>
    <context name="Client">
      <mousebind button="Left" action="Press"><action name="Focus"/><action name="Raise"/></mousebind>
    </context>
  </mouse>
  <applications>
    <application class="*"><decor>no</decor><focus>yes</focus></application>
    <application type="normal"><position><x>0</x><y>0</y></position></application>
  </applications>
</openbox_config>
