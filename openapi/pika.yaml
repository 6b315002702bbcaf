openapi: 3.1.0
info:
  title: Tagwell for Pika clients
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: The routes of Pika's API, over the same data and keys as the native
    API.
paths:
  /wp-json/pika/v1/tags:
    get:
      operationId: tags_list
      summary: List tags
      tags:
      - tags
      security:
      - Cookie: []
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Tag'
              example:
              - id: '1'
                name: Groceries
                color: '#4da568'
                bgColor: '#4da568'
                icon: users
                description: ''
                isSystem: false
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
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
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
              name: Groceries
              icon: users
        required: true
      security:
      - Cookie: []
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: '1'
                name: Groceries
                color: '#4da568'
                bgColor: '#4da568'
                icon: users
                description: ''
                isSystem: false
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
  /wp-json/pika/v1/tags/{id}:
    get:
      operationId: tags_retrieve
      summary: Read a tag
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - Cookie: []
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: '1'
                name: Groceries
                color: '#4da568'
                bgColor: '#4da568'
                icon: users
                description: ''
                isSystem: false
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
          pattern: ^[0-9]+$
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
            example:
              icon: users
        required: true
      security:
      - Cookie: []
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagRow'
              example:
                id: '1'
                user_id: '1'
                name: Groceries
                icon: users
                color: '#ffffff'
                bg_color: '#4da568'
                description: ''
                is_active: '1'
                created_at: '2024-01-10 08:00:00'
                updated_at: '2024-01-10 08:00:00'
          description: Done.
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
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - tags
      security:
      - Cookie: []
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deleted'
              example:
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
            code: rest_invalid_json
            message: The body is not UTF-8
            data:
              status: 400
    BadRequestOrInvalid:
      description: 'The request can''t be read. Or: A field or parameter breaks a
        rule.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: invalid_name
            message: Invalid tag name.
            data:
              status: 400
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: conflict
            message: The change clashes with another one made at the same moment
            data:
              status: 409
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: forbidden
            message: This action requires the 'read_write' scope
            data:
              status: 403
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: internal_error
            message: Failed to answer the request
            data:
              status: 500
    NotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: tag_not_found
            message: Tag not found.
            data:
              status: 404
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
            code: precondition_failed
            message: The tag has changed since it was read
            data:
              status: 412
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: rate_limit_exceeded
            message: This key is limited to 100 requests an hour
            data:
              status: 429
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
            code: too_large
            message: The body is larger than the limit of 4 MiB
            data:
              status: 413
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: unauthorized
            message: The request has no key
            data:
              status: 401
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            code: unavailable
            message: The database is busy, full or down. Try again shortly
            data:
              status: 503
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
  schemas:
    Deleted:
      type: object
      properties:
        message:
          type: string
          examples:
          - Tag deleted successfully
      required:
      - message
    Error:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        data:
          $ref: '#/components/schemas/ErrorData'
      required:
      - code
      - message
      - data
    ErrorData:
      type: object
      properties:
        status:
          type: integer
      required:
      - status
    NewTag:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: The colour of the text.
        bgColor:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - users
        description:
          type: string
          maxLength: 1000
      required:
      - name
    Tag:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          minLength: 1
          maxLength: 255
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: The colour of the text.
        bgColor:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - users
        description:
          type: string
          maxLength: 1000
        isSystem:
          type: boolean
      required:
      - id
      - name
      - color
      - bgColor
      - icon
      - description
      - isSystem
    TagChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: The colour of the text.
        bgColor:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - users
        description:
          type: string
          maxLength: 1000
    TagRow:
      type: object
      description: 'What an update answers with: Pika''s own table row, in which everything
        is a string.'
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        user_id:
          type: string
          pattern: ^[0-9]+$
          description: The owner, or 0 for a system tag.
        name:
          type: string
        icon:
          type: string
          examples:
          - users
        color:
          type: string
          examples:
          - '#ffffff'
        bg_color:
          type: string
        description:
          type: string
        is_active:
          allOf:
          - $ref: '#/components/schemas/TagRowIsActive'
          description: 0 for an archived tag.
        created_at:
          type: string
          examples:
          - '2024-01-10 08:00:00'
        updated_at:
          type: string
          examples:
          - '2024-01-10 08:00:00'
      required:
      - id
      - user_id
      - name
      - icon
      - color
      - bg_color
      - description
      - is_active
      - created_at
      - updated_at
    TagRowIsActive:
      type: string
      enum:
      - '1'
      - '0'
  securitySchemes:
    ApiKey:
      type: apiKey
      in: header
      name: X-Api-Key
      description: 'A key: `tw_…`.'
    Bearer:
      type: http
      scheme: bearer
      description: 'A key: `tw_…`.'
    Cookie:
      type: apiKey
      in: cookie
      name: pika_token
      description: 'A key: `tw_…`.'
