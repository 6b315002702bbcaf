SPECTACULAR_SETTINGS = {
    "VERSION": "1.2.0",
    "LICENSE": {"name": "MIT", "identifier": "MIT"},
    "OAS_VERSION": "3.1.0",
    "DEFAULT_GENERATOR_CLASS": "config.schema.documents.Generator",
    "SCHEMA_PATH_PREFIX": r"(.*?/v[0-9]+|/api)(?=/)",
    "COMPONENT_SPLIT_REQUEST": True,
    "SORT_OPERATION_PARAMETERS": False,
    # `core.schema` names the enums.
    "POSTPROCESSING_HOOKS": [],
}
