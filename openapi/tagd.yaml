openapi: 3.1.0
info:
  title: Tagwell for tagd clients
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: The routes of tagd's API, over the same data and keys as the native
    API.
paths:
  /v1/tags:
    get:
      operationId: tags_list
      summary: List tags
      parameters:
      - in: query
        name: folder
        schema:
          type: string
          pattern: ^[0-9]+$
        description: Only the tags directly in this folder.
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - created
          - updated
          - title
          default: created
      - in: query
        name: order
        schema:
          type: string
          enum:
          - asc
          - desc
          default: desc
      - in: query
        name: limit
        schema:
          type: integer
          minimum: 1
        description: By default 20. More than 100 is lowered.
      - in: query
        name: offset
        schema:
          type: integer
          minimum: 0
        description: The tags to skip.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagSummaryList'
              example:
                success: true
                data:
                - id: '1'
                  short_id: a7Bx9kQ2mZ
                  title: Groceries
                  folder_id: null
                  permissions:
                    read: owner
                    write: owner
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  qr_url: https://tags.example.com/qr/1.png
                pagination:
                  total: 1
                  limit: 20
                  offset: 0
                  has_more: false
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:view
    post:
      operationId: tags_create
      summary: Create a tag
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewTag'
            example:
              title: Groceries
        required: true
      security:
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagAnswer'
              example:
                success: true
                data:
                  id: '1'
                  short_id: a7Bx9kQ2mZ
                  title: Groceries
                  folder_id: null
                  permissions:
                    read: owner
                    write: owner
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  qr_url: https://tags.example.com/qr/1.png
                  content:
                  - id: '1'
                    type: text
                    content: ''
                    format:
                      bold: false
                      italic: false
                    level: 1
                    style: info
                  owner:
                    id: '1'
                    email: owner@example.com
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:add
  /v1/tags/{id}:
    get:
      operationId: tags_retrieve
      summary: Read a tag
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[A-Za-z0-9]+$
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagAnswer'
              example:
                success: true
                data:
                  id: '1'
                  short_id: a7Bx9kQ2mZ
                  title: Groceries
                  folder_id: null
                  permissions:
                    read: owner
                    write: owner
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  qr_url: https://tags.example.com/qr/1.png
                  content:
                  - id: '1'
                    type: text
                    content: ''
                    format:
                      bold: false
                      italic: false
                    level: 1
                    style: info
                  owner:
                    id: '1'
                    email: owner@example.com
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:view
    put:
      operationId: tags_update
      description: Only the fields sent change.
      summary: Change a tag
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[A-Za-z0-9]+$
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagChanges'
            example: {}
        required: true
      security:
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagAnswer'
              example:
                success: true
                data:
                  id: '1'
                  short_id: a7Bx9kQ2mZ
                  title: Groceries
                  folder_id: null
                  permissions:
                    read: owner
                    write: owner
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  qr_url: https://tags.example.com/qr/1.png
                  content:
                  - id: '1'
                    type: text
                    content: ''
                    format:
                      bold: false
                      italic: false
                    level: 1
                    style: info
                  owner:
                    id: '1'
                    email: owner@example.com
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:change
    delete:
      operationId: tags_destroy
      summary: Delete a tag
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[A-Za-z0-9]+$
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - tags
      security:
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deleted'
              example:
                success: true
                message: Tag deleted successfully
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:delete
  /v1/tags/{id}/qr:
    get:
      operationId: tags_qr
      summary: Draw the QR code of a tag's page
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[A-Za-z0-9]+$
        required: true
      - in: query
        name: format
        schema:
          allOf:
          - $ref: '#/components/schemas/QrOptionsFormat'
          default: png
      - in: query
        name: size
        schema:
          type: integer
          minimum: 64
          maximum: 4096
          default: 512
        description: The width and height, in pixels.
      - in: query
        name: color
        schema:
          type: string
          pattern: ^#?[0-9a-fA-F]{6}$
          default: '#000000'
        description: It must stand out from the background.
      - in: query
        name: background
        schema:
          type: string
          pattern: ^#?[0-9a-fA-F]{6}$
          default: '#ffffff'
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - Bearer: []
      responses:
        '200':
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '304':
          $ref: '#/components/responses/NotModified'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:view
  /v1/tags/batch:
    post:
      operationId: tags_batch
      summary: Create many tags, or none
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              tags:
              - title: Groceries
        required: true
      security:
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchAnswer'
              example:
                success: true
                data:
                  tags:
                  - id: '1'
                    short_id: a7Bx9kQ2mZ
                    title: Groceries
                    folder_id: null
                    permissions:
                      read: owner
                      write: owner
                    created_at: '2024-01-10T08:00:00Z'
                    updated_at: '2024-01-10T08:00:00Z'
                    qr_url: https://tags.example.com/qr/1.png
                    content:
                    - id: '1'
                      type: text
                      content: ''
                      format:
                        bold: false
                        italic: false
                      level: 1
                      style: info
                    owner:
                      id: '1'
                      email: owner@example.com
                  created: 1
          description: Created.
          headers:
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalid'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:add
components:
  headers:
    ETag:
      schema:
        type: string
      description: This version of the body, for `If-None-Match` or `If-Match`.
    Retry-After:
      schema:
        type: integer
      description: The seconds to wait.
    X-Operation-Id:
      schema:
        type: string
      description: The operation to undo, if the request made one.
    X-RateLimit-Limit:
      schema:
        type: integer
      description: The key's requests an hour, if it has a limit.
    X-RateLimit-Remaining:
      schema:
        type: integer
      description: The requests left in this hour.
    X-RateLimit-Reset:
      schema:
        type: integer
      description: The seconds left in this hour.
  responses:
    BadRequest:
      description: The request can't be read.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: validation_error
              message: The body is not UTF-8
    BadRequestOrInvalid:
      description: 'The request can''t be read. Or: A field or parameter breaks a
        rule.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: validation_error
              message: Name is required
              field: name
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: conflict
              message: The change clashes with another one made at the same moment
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: forbidden
              message: This action requires the 'read_write' scope
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: internal_error
              message: Failed to answer the request
    NotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: not_found
              message: Tag not found
    NotModified:
      description: It has not changed.
      headers:
        ETag:
          $ref: '#/components/headers/ETag'
    PreconditionFailed:
      description: '`If-Match` is no longer the object''s `ETag`.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: precondition_failed
              message: The tag has changed since it was read
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: rate_limited
              message: This key is limited to 100 requests an hour
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
    TooLarge:
      description: The body is too large, or nested too deep.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: too_large
              message: The body is larger than the limit of 4 MiB
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: unauthorized
              message: The request has no key
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            error:
              code: unavailable
              message: The database is busy, full or down. Try again shortly
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
  schemas:
    BatchAnswer:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        data:
          $ref: '#/components/schemas/BatchResult'
      required:
      - success
      - data
    BatchRequest:
      type: object
      properties:
        tags:
          type: array
          items:
            $ref: '#/components/schemas/NewTag'
      required:
      - tags
    BatchResult:
      type: object
      properties:
        tags:
          type: array
          items:
            $ref: '#/components/schemas/Tag'
        created:
          type: integer
      required:
      - tags
      - created
    Block:
      type: object
      required:
      - id
      - type
      - content
      properties:
        id:
          type: string
          description: Stays the same, if it is sent back.
        type:
          $ref: '#/components/schemas/BlockType'
        content:
          type: string
          maxLength: 10000
        format:
          $ref: '#/components/schemas/TextFormat'
        level:
          type: integer
          minimum: 1
          maximum: 6
        style:
          $ref: '#/components/schemas/CalloutStyle'
    BlockRequest:
      type: object
      required:
      - type
      - content
      properties:
        id:
          type: string
          description: Stays the same, if it is sent back.
        type:
          $ref: '#/components/schemas/BlockType'
        content:
          type: string
          maxLength: 10000
        format:
          $ref: '#/components/schemas/TextFormat'
        level:
          type: integer
          minimum: 1
          maximum: 6
        style:
          $ref: '#/components/schemas/CalloutStyle'
    BlockType:
      type: string
      enum:
      - text
      - heading
      - callout
    CalloutStyle:
      type: string
      enum:
      - info
      - warning
      - success
      - error
    Deleted:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        message:
          type: string
          examples:
          - Tag deleted successfully
      required:
      - success
      - message
    Error:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - false
        error:
          $ref: '#/components/schemas/ErrorDetail'
      required:
      - success
      - error
    ErrorDetail:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        field:
          type: string
          description: The field or parameter at fault.
      required:
      - code
      - message
    NewTag:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 255
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        permissions:
          $ref: '#/components/schemas/PermissionsRequest'
        content:
          type: array
          maxItems: 200
          items:
            $ref: '#/components/schemas/BlockRequest'
          description: The tag's page.
      required:
      - title
    Pagination:
      type: object
      properties:
        total:
          type: integer
          examples:
          - 1
        limit:
          type: integer
          examples:
          - 20
        offset:
          type: integer
          examples:
          - 0
        has_more:
          type: boolean
      required:
      - total
      - limit
      - offset
      - has_more
    Permissions:
      type: object
      properties:
        read:
          $ref: '#/components/schemas/ReadAccess'
        write:
          $ref: '#/components/schemas/WriteAccess'
      required:
      - read
      - write
    PermissionsRequest:
      type: object
      properties:
        read:
          $ref: '#/components/schemas/ReadAccess'
        write:
          $ref: '#/components/schemas/WriteAccess'
    QrOptionsFormat:
      type: string
      enum:
      - png
      - svg
    ReadAccess:
      type: string
      enum:
      - owner
      - family
      - public
    Tag:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        short_id:
          type: string
          examples:
          - a7Bx9kQ2mZ
        title:
          type: string
          minLength: 1
          maxLength: 255
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        permissions:
          $ref: '#/components/schemas/Permissions'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        qr_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/qr/1.png
        content:
          type: array
          maxItems: 200
          items:
            $ref: '#/components/schemas/Block'
          description: The tag's page.
        owner:
          oneOf:
          - $ref: '#/components/schemas/User'
          - type: 'null'
      required:
      - id
      - short_id
      - title
      - folder_id
      - permissions
      - created_at
      - updated_at
      - qr_url
      - content
      - owner
    TagAnswer:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        data:
          $ref: '#/components/schemas/Tag'
      required:
      - success
      - data
    TagChanges:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          maxLength: 255
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        permissions:
          $ref: '#/components/schemas/PermissionsRequest'
        content:
          type: array
          maxItems: 200
          items:
            $ref: '#/components/schemas/BlockRequest'
          description: The tag's page.
    TagSummary:
      type: object
      description: A tag as the list shows it.
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        short_id:
          type: string
          examples:
          - a7Bx9kQ2mZ
        title:
          type: string
          minLength: 1
          maxLength: 255
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        permissions:
          $ref: '#/components/schemas/Permissions'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        qr_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/qr/1.png
      required:
      - id
      - short_id
      - title
      - folder_id
      - permissions
      - created_at
      - updated_at
      - qr_url
    TagSummaryList:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        data:
          type: array
          items:
            $ref: '#/components/schemas/TagSummary'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - success
      - data
      - pagination
    TextFormat:
      type: object
      properties:
        bold:
          type: boolean
        italic:
          type: boolean
    User:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        email:
          type: string
      required:
      - id
      - email
    WriteAccess:
      type: string
      enum:
      - owner
      - family
  securitySchemes:
    Bearer:
      type: http
      scheme: bearer
      description: 'A key: `tw_…`.'
