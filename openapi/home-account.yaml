openapi: 3.1.0
info:
  title: Tagwell for Home Account clients
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: The routes of Home Account's API, over the same data and keys as the
    native API.
paths:
  /api/categories:
    get:
      operationId: categories_list
      summary: List categories
      parameters:
      - in: query
        name: account_id
        schema:
          type: string
          format: uuid
        description: The UUID of the key's family.
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - categories
      security:
      - Bearer: []
      - Cookie: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Categories'
              example:
                success: true
                categories:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  name_encrypted: null
                  color: '#4da568'
                  icon: null
                  created_at: '2024-01-10T08:00:00.000Z'
                  updated_at: '2024-01-10T08:00:00.000Z'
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
      - categories:view
    post:
      operationId: categories_create
      summary: Create a category
      tags:
      - categories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCategory'
            example:
              account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
              name: Groceries
        required: true
      security:
      - Bearer: []
        CsrfToken: []
      - Cookie: []
        CsrfToken: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CreatedAnswer'
              example:
                success: true
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  name_encrypted: null
                  color: '#4da568'
                  icon: null
                  created_at: '2024-01-10T08:00:00.000Z'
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
      - categories:add
  /api/categories/{id}:
    get:
      operationId: categories_retrieve
      summary: Read a category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - categories
      security:
      - Bearer: []
      - Cookie: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CategoryAnswer'
              example:
                success: true
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  name_encrypted: null
                  color: '#4da568'
                  icon: null
                  created_at: '2024-01-10T08:00:00.000Z'
                  updated_at: '2024-01-10T08:00:00.000Z'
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
      - categories:view
    put:
      operationId: categories_update
      description: Only the fields sent change.
      summary: Change a category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - categories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CategoryChanges'
            example: {}
        required: true
      security:
      - Bearer: []
        CsrfToken: []
      - Cookie: []
        CsrfToken: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CategoryAnswer'
              example:
                success: true
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  name_encrypted: null
                  color: '#4da568'
                  icon: null
                  created_at: '2024-01-10T08:00:00.000Z'
                  updated_at: '2024-01-10T08:00:00.000Z'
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
      - categories:change
    delete:
      operationId: categories_destroy
      summary: Delete a category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - categories
      security:
      - Bearer: []
        CsrfToken: []
      - Cookie: []
        CsrfToken: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deleted'
              example:
                success: true
                message: Category deleted successfully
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
      - categories:delete
  /api/categories/{id}/orphaned-count:
    get:
      operationId: categories_orphaned_count
      summary: Count the entries that a delete would leave with no category
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - categories
      security:
      - Bearer: []
      - Cookie: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OrphanedCount'
              example:
                success: true
                count: 1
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
      - categories:view
  /api/categories/{id}/reassign:
    post:
      operationId: categories_reassign
      summary: Move a category's entries to another one
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - categories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReassignRequest'
            example:
              to_category_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
        required: true
      security:
      - Bearer: []
        CsrfToken: []
      - Cookie: []
        CsrfToken: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reassigned'
              example:
                success: true
                message: Reassigned 1 entry
                reassignedCount: 1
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
      - entries:change
  /api/csrf-token:
    get:
      operationId: csrf_token_retrieve
      summary: Get the token that writes need
      tags:
      - csrf-token
      security:
      - Bearer: []
      - Cookie: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
              example:
                success: true
                csrfToken: ''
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
      x-permissions: []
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
            message: The body is not UTF-8
            error: The body is not UTF-8
    BadRequestOrInvalid:
      description: 'The request can''t be read. Or: A field or parameter breaks a
        rule.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: Name can't be blank
            error: Name can't be blank
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: The change clashes with another one made at the same moment
            error: The change clashes with another one made at the same moment
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: This action requires the 'read_write' scope
            error: This action requires the 'read_write' scope
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: Failed to answer the request
            error: Failed to answer the request
    NotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: Tag not found
            error: Tag not found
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
            message: The tag has changed since it was read
            error: The tag has changed since it was read
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: This key is limited to 100 requests an hour
            error: This key is limited to 100 requests an hour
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
            message: The body is larger than the limit of 4 MiB
            error: The body is larger than the limit of 4 MiB
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: The request has no key
            error: The request has no key
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            success: false
            message: The database is busy, full or down. Try again shortly
            error: The database is busy, full or down. Try again shortly
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
  schemas:
    Categories:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        categories:
          type: array
          items:
            $ref: '#/components/schemas/Category'
      required:
      - success
      - categories
    Category:
      type: object
      properties:
        id:
          type: string
          format: uuid
        account_id:
          type: string
          format: uuid
          description: The UUID of the key's family.
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type:
          - string
          - 'null'
          maxLength: 50
        created_at:
          type: string
          format: date-time
          examples:
          - '2024-01-10T08:00:00.000Z'
        updated_at:
          type: string
          format: date-time
          examples:
          - '2024-01-10T08:00:00.000Z'
      required:
      - id
      - account_id
      - name
      - name_encrypted
      - color
      - icon
      - created_at
      - updated_at
    CategoryAnswer:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        category:
          $ref: '#/components/schemas/Category'
      required:
      - success
      - category
    CategoryChanges:
      type: object
      properties:
        account_id:
          type: string
          format: uuid
          description: The UUID of the key's family.
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type:
          - string
          - 'null'
          maxLength: 50
    CreatedAnswer:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        category:
          $ref: '#/components/schemas/CreatedCategory'
      required:
      - success
      - category
    CreatedCategory:
      type: object
      description: Home Account answers a create without `updated_at`.
      properties:
        id:
          type: string
          format: uuid
        account_id:
          type: string
          format: uuid
          description: The UUID of the key's family.
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type:
          - string
          - 'null'
          maxLength: 50
        created_at:
          type: string
          format: date-time
          examples:
          - '2024-01-10T08:00:00.000Z'
      required:
      - id
      - account_id
      - name
      - name_encrypted
      - color
      - icon
      - created_at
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
          - Category deleted successfully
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
        message:
          type: string
        error:
          type: string
          description: The message again, always in English.
      required:
      - success
      - message
      - error
    NewCategory:
      type: object
      properties:
        account_id:
          type: string
          format: uuid
          description: The UUID of the key's family.
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type:
          - string
          - 'null'
          maxLength: 50
      required:
      - account_id
      - name
    OrphanedCount:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        count:
          type: integer
      required:
      - success
      - count
    ReassignRequest:
      type: object
      properties:
        to_category_id:
          type: string
          format: uuid
      required:
      - to_category_id
    Reassigned:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        message:
          type: string
          examples:
          - Reassigned 1 entry
        reassignedCount:
          type: integer
      required:
      - success
      - message
      - reassignedCount
    Token:
      type: object
      properties:
        success:
          type: boolean
          examples:
          - true
        csrfToken:
          type: string
      required:
      - success
      - csrfToken
  securitySchemes:
    Bearer:
      type: http
      scheme: bearer
      description: 'A key: `tw_…`.'
    Cookie:
      type: apiKey
      in: cookie
      name: accessToken
      description: 'A key: `tw_…`.'
    CsrfToken:
      type: apiKey
      in: header
      name: X-CSRF-Token
      description: The key's token from `GET /api/csrf-token`, or the cookie `csrfToken`.
