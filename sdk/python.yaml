# The settings of openapi-python-client.
project_name_override: tagwell-client
package_name_override: tagwell_client
# Values such as "-name" make poor names for the members of an Enum.
literal_enums: true
# QR codes and a family's export are bytes to the client.
content_type_overrides:
  application/x-ndjson: application/octet-stream
  image/png: application/octet-stream
  image/svg+xml: application/octet-stream
# ruff would pass over the output, since git does.
post_hooks:
  - ruff check --fix-only --quiet --no-respect-gitignore .
  - ruff format --quiet --no-respect-gitignore .
