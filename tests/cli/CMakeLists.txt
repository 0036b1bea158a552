# The tests of the command, one for each test_*.py.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(module ${script} NAME_WE)
  string(REPLACE test_ cli_ name ${module})
  add_python_test(${name} -m unittest ${module})
endforeach()
