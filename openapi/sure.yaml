openapi: 3.1.0
info:
  title: Tagwell for Sure clients
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: The routes of Sure's API, over the same data and keys as the native
    API.
paths:
  /sure/api/v1/accounts:
    get:
      operationId: accounts_list
      summary: List accounts
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: From 1. A page past the last one is empty.
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
        description: Up to 100. Any other value becomes 25.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - accounts
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountList'
              example:
                accounts:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                  balance: -$42.50
                  balance_cents: -4250
                  cash_balance: -$42.50
                  cash_balance_cents: -4250
                  currency: USD
                  classification: asset
                  status: active
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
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
        '422':
          $ref: '#/components/responses/AccountInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /sure/api/v1/accounts/{id}:
    get:
      operationId: accounts_retrieve
      summary: Read an account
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
      - accounts
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Checking
                account_type: depository
                balance: -$42.50
                balance_cents: -4250
                cash_balance: -$42.50
                cash_balance_cents: -4250
                currency: USD
                classification: asset
                status: active
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/AccountNotFound'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /sure/api/v1/categories:
    get:
      operationId: categories_list
      summary: List categories
      parameters:
      - in: query
        name: roots_only
        schema:
          type: boolean
        description: Leave out subcategories.
      - in: query
        name: parent_id
        schema:
          type: string
          format: uuid
        description: Only this one's subcategories.
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: From 1. A page past the last one is empty.
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
        description: Up to 100. Any other value becomes 25.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - categories
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CategoryList'
              example:
                categories:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Home
                  color: '#4da568'
                  icon: house
                  parent:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                  subcategories_count: 1
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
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
        '422':
          $ref: '#/components/responses/CategoryInvalid'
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
              $ref: '#/components/schemas/CategoryCreateRequest'
            example:
              category:
                name: Home
                icon: house
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                color: '#4da568'
                icon: house
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/CategoryInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:add
  /sure/api/v1/categories/{id}:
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
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                color: '#4da568'
                icon: house
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/CategoryNotFound'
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
              $ref: '#/components/schemas/CategoryUpdateRequest'
            example:
              category:
                name: Home
                icon: house
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                color: '#4da568'
                icon: house
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/CategoryNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/CategoryInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:change
    patch:
      operationId: categories_partial_update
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
              $ref: '#/components/schemas/CategoryUpdateRequest'
            example:
              category:
                name: Home
                icon: house
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Category'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                color: '#4da568'
                icon: house
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/CategoryNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/CategoryInvalid'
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
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deleted'
              example:
                message: Transaction deleted successfully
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/CategoryNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/CategoryInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:delete
  /sure/api/v1/merchants:
    get:
      operationId: merchants_list
      description: 'Always empty: merchants are in the native API alone.'
      summary: List merchants
      tags:
      - merchants
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                maxItems: 0
                examples:
                - []
              example: []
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
      - entries:view
  /sure/api/v1/tags:
    get:
      operationId: tags_list
      summary: List tags
      tags:
      - tags
      security:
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
              - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Trip
                color: '#4da568'
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
              $ref: '#/components/schemas/TagCreateRequest'
            example:
              tag:
                name: Trip
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Trip
                color: '#4da568'
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TagInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:add
  /sure/api/v1/tags/{id}:
    get:
      operationId: tags_retrieve
      summary: Read a tag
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
      - tags
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Trip
                color: '#4da568'
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/TagNotFound'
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
          format: uuid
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
              $ref: '#/components/schemas/TagUpdateRequest'
            example:
              tag:
                name: Trip
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Trip
                color: '#4da568'
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TagNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TagInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:change
    patch:
      operationId: tags_partial_update
      description: Only the fields sent change.
      summary: Change a tag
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
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagUpdateRequest'
            example:
              tag:
                name: Trip
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Trip
                color: '#4da568'
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TagNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TagInvalid'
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
          format: uuid
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - tags
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TagNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TagInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:delete
  /sure/api/v1/transactions:
    get:
      operationId: transactions_list
      summary: List transactions
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: array
          items:
            type: string
            format: uuid
          minItems: 1
        description: Any of these. Repeat it for each, with or without `[]` after
          its name.
      - in: query
        name: account_id
        schema:
          type: string
          format: uuid
      - in: query
        name: account_ids
        schema:
          type: array
          items:
            type: string
            format: uuid
          minItems: 1
        description: Any of these. Repeat it for each, with or without `[]` after
          its name.
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: Without its subcategories.
      - in: query
        name: category_ids
        schema:
          type: array
          items:
            type: string
            format: uuid
          minItems: 1
        description: Any of these. Repeat it for each, with or without `[]` after
          its name.
      - in: query
        name: merchant_id
        schema:
          type: string
          format: uuid
        description: No transaction has a merchant.
      - in: query
        name: merchant_ids
        schema:
          type: array
          items:
            type: string
            format: uuid
          minItems: 1
        description: Any of these. Repeat it for each, with or without `[]` after
          its name.
      - in: query
        name: start_date
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: end_date
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: min_amount
        schema:
          type: number
        description: An expense is positive.
      - in: query
        name: max_amount
        schema:
          type: number
        description: An expense is positive.
      - in: query
        name: type
        schema:
          type: string
          enum:
          - income
          - expense
        description: By sign.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the name or notes.
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: From 1. A page past the last one is empty.
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
        description: Up to 100. Any other value becomes 25.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - transactions
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TransactionList'
              example:
                transactions:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  date: '2024-01-10'
                  amount: $42.50
                  amount_cents: 4250
                  signed_amount_cents: -4250
                  currency: USD
                  name: Dinner
                  notes: null
                  external_id: null
                  source: null
                  classification: expense
                  account:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Checking
                    account_type: depository
                  category:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                    icon: house
                  merchant: null
                  tags:
                  - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                  transfer: null
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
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
        '422':
          $ref: '#/components/responses/TransactionInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
    post:
      operationId: transactions_create
      description: A create that repeats an `external_id` in its account answers 200
        with what has it.
      summary: Create a transaction
      tags:
      - transactions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TransactionCreateRequest'
            example:
              transaction:
                date: '2024-01-10'
                amount: 42.5
                name: Dinner
                account_id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                date: '2024-01-10'
                amount: $42.50
                amount_cents: 4250
                signed_amount_cents: -4250
                currency: USD
                name: Dinner
                notes: null
                external_id: null
                source: null
                classification: expense
                account:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                  icon: house
                merchant: null
                tags:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                transfer: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                date: '2024-01-10'
                amount: $42.50
                amount_cents: 4250
                signed_amount_cents: -4250
                currency: USD
                name: Dinner
                notes: null
                external_id: null
                source: null
                classification: expense
                account:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                  icon: house
                merchant: null
                tags:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                transfer: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TransactionInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:add
  /sure/api/v1/transactions/{id}:
    get:
      operationId: transactions_retrieve
      summary: Read a transaction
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
      - transactions
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                date: '2024-01-10'
                amount: $42.50
                amount_cents: 4250
                signed_amount_cents: -4250
                currency: USD
                name: Dinner
                notes: null
                external_id: null
                source: null
                classification: expense
                account:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                  icon: house
                merchant: null
                tags:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                transfer: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/TransactionNotFound'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
    put:
      operationId: transactions_update
      description: Only the fields sent change.
      summary: Change a transaction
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
      - transactions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TransactionUpdateRequest'
            example:
              transaction:
                amount: 42.5
                name: Dinner
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                date: '2024-01-10'
                amount: $42.50
                amount_cents: 4250
                signed_amount_cents: -4250
                currency: USD
                name: Dinner
                notes: null
                external_id: null
                source: null
                classification: expense
                account:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                  icon: house
                merchant: null
                tags:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                transfer: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TransactionNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TransactionInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:change
    patch:
      operationId: transactions_partial_update
      description: Only the fields sent change.
      summary: Change a transaction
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
      - transactions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TransactionUpdateRequest'
            example:
              transaction:
                amount: 42.5
                name: Dinner
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transaction'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                date: '2024-01-10'
                amount: $42.50
                amount_cents: 4250
                signed_amount_cents: -4250
                currency: USD
                name: Dinner
                notes: null
                external_id: null
                source: null
                classification: expense
                account:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Checking
                  account_type: depository
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                  icon: house
                merchant: null
                tags:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                transfer: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TransactionNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TransactionInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:change
    delete:
      operationId: transactions_destroy
      summary: Delete a transaction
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
      - transactions
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deleted'
              example:
                message: Transaction deleted successfully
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
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/TransactionNotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/TransactionInvalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:delete
  /sure/api/v1/usage:
    get:
      operationId: usage_retrieve
      summary: Read the key's scope and rate limit
      tags:
      - usage
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Usage'
              example:
                api_key:
                  name: Assistant
                  scopes:
                  - read_write
                  last_used_at: null
                  created_at: '2024-01-10T08:00:00Z'
                rate_limit:
                  tier: standard
                  limit: 100
                  current_count: 1
                  remaining: 99
                  reset_in_seconds: 1
                  reset_at: '2024-01-10T08:00:00Z'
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
    AccountInvalid:
      description: A field or parameter breaks a rule.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: validation_failed
            message: Name can't be blank
    AccountNotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: not_found
            message: Account not found
    BadRequest:
      description: The request can't be read.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: bad_request
            message: The body is not UTF-8
    CategoryInvalid:
      description: A field or parameter breaks a rule.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: unprocessable_entity
            message: Name can't be blank
    CategoryNotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: not_found
            message: Category not found
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: conflict
            message: The change clashes with another one made at the same moment
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: insufficient_scope
            message: This action requires the 'read_write' scope
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: internal_server_error
            message: Failed to answer the request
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
            error: precondition_failed
            message: The tag has changed since it was read
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: rate_limit_exceeded
            message: This key is limited to 100 requests an hour
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
    TagInvalid:
      description: A field or parameter breaks a rule.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: Name can't be blank
    TagNotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: Tag not found
    TooLarge:
      description: The body is too large, or nested too deep.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: too_large
            message: The body is larger than the limit of 4 MiB
    TransactionInvalid:
      description: A field or parameter breaks a rule.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: validation_failed
            message: Name can't be blank
            errors:
            - Name can't be blank
    TransactionNotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: not_found
            message: Transaction not found
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: unauthorized
            message: The request has no key
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: unavailable
            message: The database is busy, full or down. Try again shortly
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
  schemas:
    Account:
      type: object
      description: A name on the family's entries, or the one for the entries that
        have none.
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          examples:
          - Checking
        account_type:
          type: string
          examples:
          - depository
        balance:
          type: string
          description: The sum of its transactions in `currency`.
          examples:
          - -$42.50
        balance_cents:
          type: integer
          description: In the currency's minor unit.
          examples:
          - -4250
        cash_balance:
          type: string
          description: The same as `balance`.
          examples:
          - -$42.50
        cash_balance_cents:
          type: integer
          examples:
          - -4250
        currency:
          type: string
          description: The one that most of its transactions have.
        classification:
          type: string
          examples:
          - asset
        status:
          type: string
          examples:
          - active
        created_at:
          type: string
          format: date-time
          description: Of its first transaction.
        updated_at:
          type: string
          format: date-time
          description: Of the transaction that changed last.
      required:
      - id
      - name
      - account_type
      - balance
      - balance_cents
      - cash_balance
      - cash_balance_cents
      - currency
      - classification
      - status
      - created_at
      - updated_at
    AccountList:
      type: object
      properties:
        accounts:
          type: array
          items:
            $ref: '#/components/schemas/Account'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - accounts
      - pagination
    AccountSummary:
      type: object
      description: An account as a transaction shows it.
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          examples:
          - Checking
        account_type:
          type: string
          examples:
          - depository
      required:
      - id
      - name
      - account_type
    Category:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Home
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
          examples:
          - house
        parent:
          oneOf:
          - $ref: '#/components/schemas/CategoryParent'
          - type: 'null'
        subcategories_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - color
      - icon
      - parent
      - subcategories_count
      - created_at
      - updated_at
    CategoryChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Home
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
          examples:
          - house
        parent_id:
          type:
          - string
          - 'null'
          format: uuid
    CategoryCreateRequest:
      type: object
      properties:
        category:
          $ref: '#/components/schemas/NewCategory'
      required:
      - category
    CategoryList:
      type: object
      properties:
        categories:
          type: array
          items:
            $ref: '#/components/schemas/Category'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - categories
      - pagination
    CategoryParent:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
      required:
      - id
      - name
    CategorySummary:
      type: object
      description: A category as a transaction shows it.
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        color:
          type: string
        icon:
          type: string
          examples:
          - house
      required:
      - id
      - name
      - color
      - icon
    CategoryUpdateRequest:
      type: object
      properties:
        category:
          $ref: '#/components/schemas/CategoryChanges'
      required:
      - category
    Deleted:
      type: object
      properties:
        message:
          type: string
          examples:
          - Transaction deleted successfully
      required:
      - message
    Error:
      type: object
      properties:
        error:
          type: string
          description: A code. For a tag that is invalid or not found, the message.
        message:
          type: string
        errors:
          type: array
          items:
            type: string
          description: Each fault of an invalid transaction.
      required:
      - error
    Key:
      type: object
      properties:
        name:
          type: string
          examples:
          - Assistant
        scopes:
          type: array
          items:
            type: string
          examples:
          - - read_write
        last_used_at:
          type:
          - string
          - 'null'
          format: date-time
        created_at:
          type: string
          format: date-time
      required:
      - name
      - scopes
      - last_used_at
      - created_at
    NewCategory:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Home
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
          examples:
          - house
        parent_id:
          type:
          - string
          - 'null'
          format: uuid
      required:
      - name
    NewTag:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          examples:
          - Trip
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
      required:
      - name
    NewTransaction:
      type: object
      properties:
        date:
          type: string
          format: date
        amount:
          type: number
          examples:
          - 42.5
          description: An expense is positive.
        nature:
          allOf:
          - $ref: '#/components/schemas/TransactionNature'
          description: Sets the sign of `amount`.
        currency:
          type: string
          description: By default, the family's.
        name:
          type: string
          maxLength: 2000
          description: A request may call it `description`.
          examples:
          - Dinner
        notes:
          type:
          - string
          - 'null'
          maxLength: 10000
        external_id:
          type:
          - string
          - 'null'
          maxLength: 255
          description: An update passes over it.
        account_id:
          type: string
          format: uuid
        category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: A null is passed over.
        tag_ids:
          type: array
          items:
            type: string
            format: uuid
          description: Replaces its tags.
      required:
      - account_id
      - amount
      - date
      - name
    Pagination:
      type: object
      properties:
        page:
          type: integer
          examples:
          - 1
        per_page:
          type: integer
          examples:
          - 25
        total_count:
          type: integer
          examples:
          - 1
        total_pages:
          type: integer
          examples:
          - 1
      required:
      - page
      - per_page
      - total_count
      - total_pages
    RateLimit:
      type: object
      properties:
        tier:
          allOf:
          - $ref: '#/components/schemas/RateLimitTier'
          description: '`noop` for a key with no limit.'
        limit:
          type:
          - integer
          - 'null'
          description: Requests an hour.
          examples:
          - 100
        current_count:
          type: integer
          description: 0 for a key with no limit, which is not counted.
        remaining:
          type:
          - integer
          - 'null'
          examples:
          - 99
        reset_in_seconds:
          type: integer
        reset_at:
          type: string
          format: date-time
      required:
      - tier
      - limit
      - current_count
      - remaining
      - reset_in_seconds
      - reset_at
    RateLimitTier:
      type: string
      enum:
      - standard
      - noop
    Tag:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          minLength: 1
          maxLength: 255
          examples:
          - Trip
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - color
      - created_at
      - updated_at
    TagChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          examples:
          - Trip
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
    TagCreateRequest:
      type: object
      properties:
        tag:
          $ref: '#/components/schemas/NewTag'
      required:
      - tag
    TagSummary:
      type: object
      description: A tag as a transaction shows it.
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        color:
          type: string
      required:
      - id
      - name
      - color
    TagUpdateRequest:
      type: object
      properties:
        tag:
          $ref: '#/components/schemas/TagChanges'
      required:
      - tag
    Transaction:
      type: object
      properties:
        id:
          type: string
          format: uuid
        date:
          type: string
          format: date
        amount:
          type: string
          examples:
          - $42.50
          description: An expense is positive.
        amount_cents:
          type: integer
          description: In the currency's minor unit.
          examples:
          - 4250
        signed_amount_cents:
          type: integer
          description: An expense is negative.
          examples:
          - -4250
        currency:
          type: string
          description: By default, the family's.
        name:
          type: string
          maxLength: 2000
          description: A request may call it `description`.
          examples:
          - Dinner
        notes:
          type:
          - string
          - 'null'
          maxLength: 10000
        external_id:
          type:
          - string
          - 'null'
          maxLength: 255
          description: An update passes over it.
        source:
          type: 'null'
        classification:
          $ref: '#/components/schemas/TransactionClassification'
        account:
          $ref: '#/components/schemas/AccountSummary'
        category:
          oneOf:
          - $ref: '#/components/schemas/CategorySummary'
          - type: 'null'
        merchant:
          type: 'null'
        tags:
          type: array
          items:
            $ref: '#/components/schemas/TagSummary'
        transfer:
          type: 'null'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - date
      - amount
      - amount_cents
      - signed_amount_cents
      - currency
      - name
      - notes
      - external_id
      - source
      - classification
      - account
      - category
      - merchant
      - tags
      - transfer
      - created_at
      - updated_at
    TransactionChanges:
      type: object
      properties:
        date:
          type: string
          format: date
        amount:
          type: number
          examples:
          - 42.5
          description: An expense is positive.
        nature:
          allOf:
          - $ref: '#/components/schemas/TransactionNature'
          description: Sets the sign of `amount`.
        currency:
          type: string
          description: By default, the family's.
        name:
          type: string
          maxLength: 2000
          description: A request may call it `description`.
          examples:
          - Dinner
        notes:
          type:
          - string
          - 'null'
          maxLength: 10000
        external_id:
          type:
          - string
          - 'null'
          maxLength: 255
          description: An update passes over it.
        account_id:
          type: string
          format: uuid
        category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: A null is passed over.
        tag_ids:
          type: array
          items:
            type: string
            format: uuid
          description: Replaces its tags.
    TransactionClassification:
      type: string
      enum:
      - expense
      - income
    TransactionCreateRequest:
      type: object
      properties:
        transaction:
          $ref: '#/components/schemas/NewTransaction'
      required:
      - transaction
    TransactionList:
      type: object
      properties:
        transactions:
          type: array
          items:
            $ref: '#/components/schemas/Transaction'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - transactions
      - pagination
    TransactionNature:
      type: string
      enum:
      - expense
      - outflow
      - income
      - inflow
    TransactionUpdateRequest:
      type: object
      properties:
        transaction:
          $ref: '#/components/schemas/TransactionChanges'
      required:
      - transaction
    Usage:
      type: object
      properties:
        api_key:
          $ref: '#/components/schemas/Key'
        rate_limit:
          $ref: '#/components/schemas/RateLimit'
      required:
      - api_key
      - rate_limit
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
