<?xml version="1.0" encoding="UTF-8"?>
<validation-config xmlns="https://jakarta.ee/xml/ns/validation/configuration" version="3.0">
  <constraint-validator-factory>dev.weft.beanvalidation.ConfigurationTest$Injector</constraint-validator-factory>
</validation-config>
