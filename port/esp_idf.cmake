# The ESP-IDF component. Give sqb_run_for a clock of your own, such as one on esp_timer_get_time.
idf_component_register(
  SRC_DIRS core/base core/model core/time core/order core/bound core/beam core/solver core/improve
           core/methods core/crane core/flowshop core/published port
  INCLUDE_DIRS include)
