<?xml version="1.0" encoding="UTF-8"?>
<!-- A window manager for tests: it focuses and places windows, and takes no keys and no buttons,
     so that input reaches a program in the order in which it was sent. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <focus><focusNew>yes</focusNew></focus>
  <!-- Without these sections it would use its default bindings. -->
  <keyboard/>
  <mouse/>
  <applications>
    <application class="*"><decor>no</decor><focus>yes</focus></application>
    <application type="normal"><position><x>0</x><y>0</y></position></application>
  </applications>
</openbox_config>
