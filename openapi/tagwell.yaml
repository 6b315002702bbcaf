openapi: 3.1.0
info:
  title: Tagwell
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: |-
    A family's tags and categories, and the transactions and time entries that carry them.

    - Every request needs a key. `serve` prints the first one, and the admin makes more.
    - A request changes everything that it asks for, or nothing.
    - A delete, merge, bulk update or import names its operation in `X-Operation-Id`, for undo.
    - A create or update wraps its fields, as in `{"tag": {…}}`. A flat object works too.
    - `X-Ignored` names the parameters and fields that were passed over. `Prefer: handling=strict` makes
      them a 422.
paths:
  /api/v1/accounts:
    get:
      operationId: accounts_list
      description: Those that have entries or aliases, alphabetically.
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
        description: By default 25. More than 100 is lowered.
      - in: query
        name: search
        schema:
          type: string
        description: Part of a name or an alias.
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
                - name: Household
                  aliases:
                  - '55501234'
                  entries_count: 1
                  last_date: null
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/accounts/rename:
    post:
      operationId: accounts_rename
      description: Entries and rules follow, and the old name becomes an alias for
        every later write.
      summary: Rename or merge an account
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LabelRenameRequest'
            example:
              name: '55501234'
              new_name: Household
        required: true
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
                name: Household
                aliases:
                - '55501234'
                entries_count: 1
                last_date: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - entries:change
  /api/v1/categories:
    get:
      operationId: categories_list
      summary: List categories
      parameters:
      - in: query
        name: search
        schema:
          type: string
        description: Part of a name or alias, in any case or accent.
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
        description: Only this category's subcategories.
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
        description: By default 25. More than 100 is lowered.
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
                  name: Household
                  name_encrypted: null
                  color: '#4da568'
                  icon: ''
                  kind: expense
                  aliases:
                  - Home
                  parent:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                  subcategories_count: 1
                  entries_count: 1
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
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
                name: Household
                aliases:
                - Home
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
                name: Household
                name_encrypted: null
                color: '#4da568'
                icon: ''
                kind: expense
                aliases:
                - Home
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                entries_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:add
  /api/v1/categories/{id}:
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
                name: Household
                name_encrypted: null
                color: '#4da568'
                icon: ''
                kind: expense
                aliases:
                - Home
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                entries_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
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
                name: Household
                aliases:
                - Home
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
                name: Household
                name_encrypted: null
                color: '#4da568'
                icon: ''
                kind: expense
                aliases:
                - Home
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                entries_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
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
                name: Household
                aliases:
                - Home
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
                name: Household
                name_encrypted: null
                color: '#4da568'
                icon: ''
                kind: expense
                aliases:
                - Home
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                entries_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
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
        '204':
          description: Done, with no body.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:delete
  /api/v1/categories/{id}/merge:
    post:
      operationId: categories_merge
      summary: Merge other categories into this one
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
              $ref: '#/components/schemas/CategoryMergeRequest'
            example:
              source_ids:
              - 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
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
                name: Household
                name_encrypted: null
                color: '#4da568'
                icon: ''
                kind: expense
                aliases:
                - Home
                parent:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                subcategories_count: 1
                entries_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - categories:change
      - categories:delete
  /api/v1/changes:
    get:
      operationId: changes_list
      description: |-
        The key needs `view` for each of the lists.

        A 409 says that the cursor is too old, or from before a restore: start again.
      summary: List what has changed since a cursor
      parameters:
      - in: query
        name: since
        schema:
          type: string
        description: The `next` of the page before, or `now` for an empty page to
          start from. Without it, everything is sent.
      - in: query
        name: lists
        schema:
          type: string
        description: Some of folders, tags, categories, rules, entries, joined by
          commas. The others come empty.
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
        description: By default 500. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - changes
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
              example:
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                  text_color: '#4da568'
                  icon: shopping-cart
                  description: ''
                  billable: true
                  archived: false
                  system: false
                  folder_id: null
                  aliases:
                  - Food shopping
                  entries_count: 1
                  short_id: k3Xp9aQ2mZ
                  permissions:
                    read: owner
                    write: owner
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                folders:
                - id: '1'
                  name: Trips
                  parent_id: null
                  tags_count: 1
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                categories:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Household
                  name_encrypted: null
                  color: '#4da568'
                  icon: ''
                  kind: expense
                  aliases:
                  - Home
                  parent:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                  subcategories_count: 1
                  entries_count: 1
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                entries:
                - id: '1'
                  date: '2024-01-10'
                  description: Weekly shop
                  notes: ''
                  amount: '-42.50'
                  currency: USD
                  minutes: null
                  category:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                  tags:
                  - id: '1'
                    name: Groceries
                    color: '#4da568'
                  external_id: null
                  source_url: null
                  user_id: null
                  metadata: {}
                  split_id: null
                  import_id: null
                  billable: true
                  invoiced_at: null
                  approved_at: null
                  approved_by_id: null
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  account: null
                  merchant: null
                rules:
                - id: '1'
                  name: Supermarkets
                  enabled: true
                  position: 1
                  description_contains:
                  - market
                  words: []
                  unless_words:
                  - stock market
                  account: null
                  merchant: null
                  from: null
                  to: null
                  currency: null
                  min_amount: null
                  max_amount: null
                  if_category_id: null
                  add_tag_ids:
                  - '1'
                  set_category_id: null
                  overwrite_category: false
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                deleted:
                  tags:
                  - '1'
                  folders:
                  - '1'
                  categories:
                  - 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  entries:
                  - '1'
                  rules:
                  - '1'
                next: MTIgMTcwNDg3MzYwMCAx
                more: false
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '409':
          $ref: '#/components/responses/Conflict'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions: []
  /api/v1/entries:
    get:
      operationId: entries_list
      summary: List entries
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Any of these tags, joined by commas.
      - in: query
        name: tags
        schema:
          type: string
        description: A tag query, such as `travel AND NOT "New York"`.
      - in: query
        name: untagged
        schema:
          type: boolean
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: With its subcategories.
      - in: query
        name: uncategorized
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        description: Any of `expense`, `income`, `transfer` and `none`, joined by
          commas.
      - in: query
        name: account
        schema:
          type: string
        description: An account's name or alias.
      - in: query
        name: accounts
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these accounts.
      - in: query
        name: no_account
        schema:
          type: boolean
      - in: query
        name: merchant
        schema:
          type: string
        description: A merchant's name or alias.
      - in: query
        name: merchants
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these merchants.
      - in: query
        name: no_merchant
        schema:
          type: boolean
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: This day alone.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the description or notes, in any case or accent.
      - in: query
        name: words
        schema:
          type: string
        description: 'Whole words of the description or notes: all, in any order.'
      - in: query
        name: min_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: max_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: currency
        schema:
          type: string
        description: An ISO 4217 code, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: approved
        schema:
          type: boolean
      - in: query
        name: user_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: import_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: split_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: The parts of this split.
      - in: query
        name: external_id
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: source_url
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Made or changed at this time or later.
      - in: query
        name: sort
        schema:
          type: string
          pattern: ^-?(date|amount)$
        description: '`date` or `amount`, with `-` to reverse. By default `-date`.
          Entries with no amount come last.'
      - in: query
        name: cursor
        schema:
          type: string
        description: The `next_cursor` of the page before, with the same `sort`.
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
        description: By default 50. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - entries
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
                entries:
                - id: '1'
                  date: '2024-01-10'
                  description: Weekly shop
                  notes: ''
                  amount: '-42.50'
                  currency: USD
                  minutes: null
                  category:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                  tags:
                  - id: '1'
                    name: Groceries
                    color: '#4da568'
                  external_id: null
                  source_url: null
                  user_id: null
                  metadata: {}
                  split_id: null
                  import_id: null
                  billable: true
                  invoiced_at: null
                  approved_at: null
                  approved_by_id: null
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  account: null
                  merchant: null
                pagination:
                  per_page: 50
                  next_cursor: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
    post:
      operationId: entries_create
      description: A create that repeats an `external_id` answers 200 with the entry
        that has it.
      summary: Create an entry
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryCreateRequest'
            example:
              entry:
                date: '2024-01-10'
                description: Weekly shop
                amount: '-42.50'
                tag_names:
                - Groceries
                create_tags: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:add
  /api/v1/entries/{id}:
    get:
      operationId: entries_retrieve
      summary: Read an entry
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
      - entries
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
    put:
      operationId: entries_update
      description: Only the fields sent change.
      summary: Change an entry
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
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryUpdateRequest'
            example:
              entry:
                description: Weekly shop
                amount: '-42.50'
                tag_names:
                - Groceries
                create_tags: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:change
    patch:
      operationId: entries_partial_update
      description: Only the fields sent change.
      summary: Change an entry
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
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryUpdateRequest'
            example:
              entry:
                description: Weekly shop
                amount: '-42.50'
                tag_names:
                - Groceries
                create_tags: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:change
    delete:
      operationId: entries_destroy
      summary: Delete an entry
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
      - entries
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:delete
  /api/v1/entries/{id}/join:
    post:
      operationId: entries_join
      description: Takes any part. The first gets the sums, and keeps its category,
        tags and notes.
      summary: Join the parts of a split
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
      - entries
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: '1'
                date: '2024-01-10'
                description: Weekly shop
                notes: ''
                amount: '-42.50'
                currency: USD
                minutes: null
                category:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  color: '#4da568'
                tags:
                - id: '1'
                  name: Groceries
                  color: '#4da568'
                external_id: null
                source_url: null
                user_id: null
                metadata: {}
                split_id: null
                import_id: null
                billable: true
                invoiced_at: null
                approved_at: null
                approved_by_id: null
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                account: null
                merchant: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - entries:change
      - entries:delete
  /api/v1/entries/{id}/split:
    post:
      operationId: entries_split
      summary: Split an entry into parts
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
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntrySplitRequest'
            example:
              parts:
              - amount: '-30.00'
              - amount: '-12.50'
                notes: Gift
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntrySplitResult'
              example:
                entries:
                - id: '1'
                  date: '2024-01-10'
                  description: Weekly shop
                  notes: ''
                  amount: '-42.50'
                  currency: USD
                  minutes: null
                  category:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                  tags:
                  - id: '1'
                    name: Groceries
                    color: '#4da568'
                  external_id: null
                  source_url: null
                  user_id: null
                  metadata: {}
                  split_id: null
                  import_id: null
                  billable: true
                  invoiced_at: null
                  approved_at: null
                  approved_by_id: null
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  account: null
                  merchant: null
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - entries:add
      - entries:change
  /api/v1/entries/bulk:
    post:
      operationId: entries_bulk
      summary: Create or update many entries, or none
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryBulkRequest'
            example:
              entries:
              - date: '2024-01-10'
                description: Weekly shop
                amount: '-42.50'
                tag_names:
                - Groceries
                create_tags: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryBulkResult'
              example:
                created: 1
                updated: 1
                skipped: 1
                ids:
                - '2'
                entries:
                - id: '1'
                  date: '2024-01-10'
                  description: Weekly shop
                  notes: ''
                  amount: '-42.50'
                  currency: USD
                  minutes: null
                  category:
                    id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    color: '#4da568'
                  tags:
                  - id: '1'
                    name: Groceries
                    color: '#4da568'
                  external_id: null
                  source_url: null
                  user_id: null
                  metadata: {}
                  split_id: null
                  import_id: null
                  billable: true
                  invoiced_at: null
                  approved_at: null
                  approved_by_id: null
                  created_at: '2024-01-10T08:00:00Z'
                  updated_at: '2024-01-10T08:00:00Z'
                  account: null
                  merchant: null
          description: Created.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:add
  /api/v1/entries/bulk_delete:
    post:
      operationId: entries_bulk_delete
      summary: Delete many entries
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryBulkDeleteRequest'
            example:
              filter:
                search: market
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
              example:
                matched: 1
                changed: 1
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:delete
  /api/v1/entries/bulk_update:
    post:
      operationId: entries_bulk_update
      summary: Change many entries in the same way
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryBulkUpdateRequest'
            example:
              filter:
                search: market
              add_tag_ids:
              - '1'
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
              example:
                matched: 1
                changed: 1
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:change
  /api/v1/entries/export:
    get:
      operationId: entries_export
      description: Newest first, in UTF-8. `POST /imports` reads the file back.
      summary: Export the matching entries as CSV
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Any of these tags, joined by commas.
      - in: query
        name: tags
        schema:
          type: string
        description: A tag query, such as `travel AND NOT "New York"`.
      - in: query
        name: untagged
        schema:
          type: boolean
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: With its subcategories.
      - in: query
        name: uncategorized
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        description: Any of `expense`, `income`, `transfer` and `none`, joined by
          commas.
      - in: query
        name: account
        schema:
          type: string
        description: An account's name or alias.
      - in: query
        name: accounts
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these accounts.
      - in: query
        name: no_account
        schema:
          type: boolean
      - in: query
        name: merchant
        schema:
          type: string
        description: A merchant's name or alias.
      - in: query
        name: merchants
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these merchants.
      - in: query
        name: no_merchant
        schema:
          type: boolean
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: This day alone.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the description or notes, in any case or accent.
      - in: query
        name: words
        schema:
          type: string
        description: 'Whole words of the description or notes: all, in any order.'
      - in: query
        name: min_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: max_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: currency
        schema:
          type: string
        description: An ISO 4217 code, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: approved
        schema:
          type: boolean
      - in: query
        name: user_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: import_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: split_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: The parts of this split.
      - in: query
        name: external_id
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: source_url
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Made or changed at this time or later.
      tags:
      - entries
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: Done.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/export:
    get:
      operationId: export_family
      description: The file is JSON Lines, and `POST /imports` reads it into any family.
      summary: Export the whole family as one file
      parameters:
      - in: query
        name: entries
        schema:
          type: boolean
          default: true
        description: False leaves them out.
      tags:
      - export
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/x-ndjson:
              schema:
                type: string
                format: binary
          description: Done.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:view
      - tags:view
      - categories:view
      - rules:view
      - import_profiles:view
      - entries:view
  /api/v1/families:
    get:
      operationId: families_list
      summary: List families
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - families
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnFamilyList'
              example:
                families:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Home
                  currency: EUR
                  created_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - families:view
    post:
      operationId: families_create
      description: Needs a superuser's key. The answer has the owner's first key,
        which may do anything.
      summary: Create a family
      tags:
      - families
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProvisionedFamilyCreateRequest'
            example:
              family:
                name: Home
                currency: EUR
                owner_email: owner@example.com
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProvisionedFamily'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                currency: EUR
                created_at: '2024-01-10T08:00:00Z'
                owner_email: owner@example.com
                key:
                  id: '1'
                  name: Shop
                  scope: read
                  permissions:
                  - entries:add
                  - tags:*
                  expires_at: null
                  rate_limit: 1000
                  prefix: tw_3f9a12c4
                  user:
                    id: '1'
                    email: owner@example.com
                  created_at: '2024-01-10T08:00:00Z'
                  last_used_at: null
                  revoked_at: null
                  secret: ''
          description: Created.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - families:add
  /api/v1/families/{id}:
    get:
      operationId: families_retrieve
      summary: Read a family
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
      - families
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnFamily'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                currency: EUR
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - families:view
    put:
      operationId: families_update
      description: Only the fields sent change.
      summary: Change a family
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
      - families
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OwnFamilyUpdateRequest'
            example:
              family:
                name: Home
                currency: EUR
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnFamily'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                currency: EUR
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - families:change
    patch:
      operationId: families_partial_update
      description: Only the fields sent change.
      summary: Change a family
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
      - families
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OwnFamilyUpdateRequest'
            example:
              family:
                name: Home
                currency: EUR
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OwnFamily'
              example:
                id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                name: Home
                currency: EUR
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - families:change
  /api/v1/folders:
    get:
      operationId: folders_list
      summary: List folders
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - folders
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FolderList'
              example:
                folders:
                - id: '1'
                  name: Trips
                  parent_id: null
                  tags_count: 1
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:view
    post:
      operationId: folders_create
      summary: Create a folder
      tags:
      - folders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FolderCreateRequest'
            example:
              folder:
                name: Trips
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Folder'
              example:
                id: '1'
                name: Trips
                parent_id: null
                tags_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:add
  /api/v1/folders/{id}:
    get:
      operationId: folders_retrieve
      summary: Read a folder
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
      - folders
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Folder'
              example:
                id: '1'
                name: Trips
                parent_id: null
                tags_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:view
    put:
      operationId: folders_update
      description: Only the fields sent change.
      summary: Change a folder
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
      - folders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FolderUpdateRequest'
            example:
              folder:
                name: Trips
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Folder'
              example:
                id: '1'
                name: Trips
                parent_id: null
                tags_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:change
    patch:
      operationId: folders_partial_update
      description: Only the fields sent change.
      summary: Change a folder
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
      - folders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FolderUpdateRequest'
            example:
              folder:
                name: Trips
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Folder'
              example:
                id: '1'
                name: Trips
                parent_id: null
                tags_count: 1
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:change
    delete:
      operationId: folders_destroy
      summary: Delete a folder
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
      - folders
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - folders:delete
  /api/v1/import_profiles:
    get:
      operationId: import_profiles_list
      summary: List import_profiles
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - import_profiles
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProfileList'
              example:
                import_profiles:
                - id: '1'
                  name: Visa
                  format: ''
                  account: null
                  currency: null
                  encoding: null
                  sheet: null
                  date_order: null
                  decimal: null
                  sign: null
                  negate: null
                  headers:
                  - ''
                  columns: {}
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - import_profiles:view
  /api/v1/import_profiles/{id}:
    get:
      operationId: import_profiles_retrieve
      summary: Read an import_profile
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
      - import_profiles
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Profile'
              example:
                id: '1'
                name: Visa
                format: ''
                account: null
                currency: null
                encoding: null
                sheet: null
                date_order: null
                decimal: null
                sign: null
                negate: null
                headers:
                - ''
                columns: {}
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - import_profiles:view
    put:
      operationId: import_profiles_update
      description: Only the fields sent change.
      summary: Change an import_profile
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
      - import_profiles
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProfileUpdateRequest'
            example:
              import_profile:
                name: Visa
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Profile'
              example:
                id: '1'
                name: Visa
                format: ''
                account: null
                currency: null
                encoding: null
                sheet: null
                date_order: null
                decimal: null
                sign: null
                negate: null
                headers:
                - ''
                columns: {}
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - import_profiles:change
    patch:
      operationId: import_profiles_partial_update
      description: Only the fields sent change.
      summary: Change an import_profile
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
      - import_profiles
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProfileUpdateRequest'
            example:
              import_profile:
                name: Visa
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Profile'
              example:
                id: '1'
                name: Visa
                format: ''
                account: null
                currency: null
                encoding: null
                sheet: null
                date_order: null
                decimal: null
                sign: null
                negate: null
                headers:
                - ''
                columns: {}
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - import_profiles:change
    delete:
      operationId: import_profiles_destroy
      summary: Delete an import_profile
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
      - import_profiles
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - import_profiles:delete
  /api/v1/imports:
    get:
      operationId: imports_list
      summary: List imports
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - imports
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportList'
              example:
                imports:
                - id: null
                  filename: ''
                  format: ''
                  profile:
                    id: null
                    name: Groceries
                  rows: 1
                  created: 1
                  skipped: 1
                  balances_agree: null
                  tags_created:
                  - ''
                  categories_created:
                  - ''
                  warnings:
                  - ''
                  created_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - imports:view
    post:
      operationId: imports_create
      description: |-
        Stores all that is new in the file, or nothing. A dry run answers 200.

        Where the file can be read in two ways, the 422 names the option that settles it.
      summary: Import a file
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportUploadRequest'
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
              example:
                id: null
                filename: ''
                format: ''
                profile:
                  id: null
                  name: Groceries
                rows: 1
                created: 1
                skipped: 1
                balances_agree: null
                tags_created:
                - ''
                categories_created:
                - ''
                warnings:
                - ''
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
                $ref: '#/components/schemas/Import'
              examples:
                AnImport:
                  value:
                    id: '3'
                    filename: transactions.csv
                    format: mint
                    profile:
                      id: '1'
                      name: Mint
                    rows: 120
                    created: 118
                    skipped: 2
                    balances_agree: null
                    tags_created:
                    - Trip
                    categories_created:
                    - Coffee Shops
                    warnings: []
                    created_at: '2024-01-10T08:00:00Z'
                  summary: An import
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - imports:add
      - entries:add
  /api/v1/imports/{id}:
    get:
      operationId: imports_retrieve
      summary: Read an import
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
      - imports
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
              example:
                id: null
                filename: ''
                format: ''
                profile:
                  id: null
                  name: Groceries
                rows: 1
                created: 1
                skipped: 1
                balances_agree: null
                tags_created:
                - ''
                categories_created:
                - ''
                warnings:
                - ''
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - imports:view
  /api/v1/keys:
    get:
      operationId: keys_list
      summary: List keys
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - keys
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KeyList'
              example:
                keys:
                - id: '1'
                  name: Shop
                  scope: read
                  permissions:
                  - entries:add
                  - tags:*
                  expires_at: null
                  rate_limit: 1000
                  prefix: tw_3f9a12c4
                  user:
                    id: '1'
                    email: owner@example.com
                  created_at: '2024-01-10T08:00:00Z'
                  last_used_at: null
                  revoked_at: null
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:view
    post:
      operationId: keys_create
      description: It is for the caller's own member, and can be no wider than the
        caller's key.
      summary: Create a key
      tags:
      - keys
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KeyCreateRequest'
            example:
              key:
                name: Shop
                permissions:
                - entries:add
                - tags:*
                rate_limit: 1000
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/IssuedKey'
              example:
                id: '1'
                name: Shop
                scope: read
                permissions:
                - entries:add
                - tags:*
                expires_at: null
                rate_limit: 1000
                prefix: tw_3f9a12c4
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                last_used_at: null
                revoked_at: null
                secret: ''
          description: Created.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:add
  /api/v1/keys/{id}:
    get:
      operationId: keys_retrieve
      summary: Read a key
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
      - keys
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Key'
              example:
                id: '1'
                name: Shop
                scope: read
                permissions:
                - entries:add
                - tags:*
                expires_at: null
                rate_limit: 1000
                prefix: tw_3f9a12c4
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                last_used_at: null
                revoked_at: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:view
    put:
      operationId: keys_update
      description: Only the fields sent change.
      summary: Change a key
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
      - keys
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KeyUpdateRequest'
            example:
              key:
                name: Shop
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Key'
              example:
                id: '1'
                name: Shop
                scope: read
                permissions:
                - entries:add
                - tags:*
                expires_at: null
                rate_limit: 1000
                prefix: tw_3f9a12c4
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                last_used_at: null
                revoked_at: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:change
    patch:
      operationId: keys_partial_update
      description: Only the fields sent change.
      summary: Change a key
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
      - keys
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KeyUpdateRequest'
            example:
              key:
                name: Shop
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Key'
              example:
                id: '1'
                name: Shop
                scope: read
                permissions:
                - entries:add
                - tags:*
                expires_at: null
                rate_limit: 1000
                prefix: tw_3f9a12c4
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                last_used_at: null
                revoked_at: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:change
    delete:
      operationId: keys_destroy
      description: It stops at once, and stays in the list with its `revoked_at`.
      summary: Revoke a key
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
      - keys
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - keys:delete
  /api/v1/me:
    get:
      operationId: me_retrieve
      summary: Tell whose key this is
      tags:
      - me
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
              example:
                family:
                  id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  currency: USD
                user:
                  id: '1'
                  email: owner@example.com
                scope: read
                permissions:
                - entries:add
                - tags:*
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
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
  /api/v1/members:
    get:
      operationId: members_list
      summary: List members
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - members
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MemberList'
              example:
                members:
                - id: '1'
                  user_id: '1'
                  email: partner@example.com
                  role: editor
                  created_at: '2024-01-10T08:00:00Z'
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:view
    post:
      operationId: members_create
      description: An email that is new here makes a user, who has no password.
      summary: Create a member
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MemberCreateRequest'
            example:
              member:
                email: partner@example.com
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: '1'
                user_id: '1'
                email: partner@example.com
                role: editor
                created_at: '2024-01-10T08:00:00Z'
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:add
  /api/v1/members/{id}:
    get:
      operationId: members_retrieve
      summary: Read a member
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
      - members
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: '1'
                user_id: '1'
                email: partner@example.com
                role: editor
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:view
    put:
      operationId: members_update
      description: Only the fields sent change.
      summary: Change a member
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
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MemberUpdateRequest'
            example:
              member: {}
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: '1'
                user_id: '1'
                email: partner@example.com
                role: editor
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:change
    patch:
      operationId: members_partial_update
      description: Only the fields sent change.
      summary: Change a member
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
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MemberUpdateRequest'
            example:
              member: {}
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
              example:
                id: '1'
                user_id: '1'
                email: partner@example.com
                role: editor
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:change
    delete:
      operationId: members_destroy
      summary: Delete a member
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
      - members
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - members:delete
  /api/v1/merchants:
    get:
      operationId: merchants_list
      description: Those that have entries or aliases, alphabetically.
      summary: List merchants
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
        description: By default 25. More than 100 is lowered.
      - in: query
        name: search
        schema:
          type: string
        description: Part of a name or an alias.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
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
                $ref: '#/components/schemas/MerchantList'
              example:
                merchants:
                - name: Household
                  aliases:
                  - '55501234'
                  entries_count: 1
                  last_date: null
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/merchants/rename:
    post:
      operationId: merchants_rename
      description: Entries and rules follow, and the old name becomes an alias for
        every later write.
      summary: Rename or merge a merchant
      tags:
      - merchants
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LabelRenameRequest'
            example:
              name: '55501234'
              new_name: Household
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Merchant'
              example:
                name: Household
                aliases:
                - '55501234'
                entries_count: 1
                last_date: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - entries:change
  /api/v1/operations:
    get:
      operationId: operations_list
      summary: List operations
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - operations
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OperationList'
              example:
                operations:
                - id: '1'
                  kind: tag_delete
                  summary: Deleted tag "Groceries"
                  user_id: null
                  created_at: '2024-01-10T08:00:00Z'
                  undoable: true
                  undone_at: null
                  undo_changed: null
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - operations:view
  /api/v1/operations/{id}:
    get:
      operationId: operations_retrieve
      summary: Read an operation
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
      - operations
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Operation'
              example:
                id: '1'
                kind: tag_delete
                summary: Deleted tag "Groceries"
                user_id: null
                created_at: '2024-01-10T08:00:00Z'
                undoable: true
                undone_at: null
                undo_changed: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - operations:view
  /api/v1/operations/{id}/undo:
    post:
      operationId: operations_undo
      summary: Undo an operation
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
      - operations
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Operation'
              example:
                id: '1'
                kind: tag_delete
                summary: Deleted tag "Groceries"
                user_id: null
                created_at: '2024-01-10T08:00:00Z'
                undoable: true
                undone_at: null
                undo_changed: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions: []
  /api/v1/review:
    get:
      operationId: review_list
      description: The largest group comes first. Only the newest 20,000 such entries
        are grouped.
      summary: List the entries with no category, by merchant
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Any of these tags, joined by commas.
      - in: query
        name: tags
        schema:
          type: string
        description: A tag query, such as `travel AND NOT "New York"`.
      - in: query
        name: untagged
        schema:
          type: boolean
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: With its subcategories.
      - in: query
        name: uncategorized
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        description: Any of `expense`, `income`, `transfer` and `none`, joined by
          commas.
      - in: query
        name: account
        schema:
          type: string
        description: An account's name or alias.
      - in: query
        name: accounts
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these accounts.
      - in: query
        name: no_account
        schema:
          type: boolean
      - in: query
        name: merchant
        schema:
          type: string
        description: A merchant's name or alias.
      - in: query
        name: merchants
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these merchants.
      - in: query
        name: no_merchant
        schema:
          type: boolean
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: This day alone.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the description or notes, in any case or accent.
      - in: query
        name: words
        schema:
          type: string
        description: 'Whole words of the description or notes: all, in any order.'
      - in: query
        name: min_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: max_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: currency
        schema:
          type: string
        description: An ISO 4217 code, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: approved
        schema:
          type: boolean
      - in: query
        name: user_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: import_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: split_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: The parts of this split.
      - in: query
        name: external_id
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: source_url
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Made or changed at this time or later.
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - review
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReviewGroupList'
              example:
                groups:
                - label: ''
                  merchant: Corner Market
                  entries: 1
                  amounts:
                    USD: '-42.50'
                  entry_ids:
                  - '2'
                  categories:
                  - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                    name: Groceries
                    confidence: 0.93
                  tags:
                  - id: '1'
                    name: weekly shop
                    confidence: 0.81
                pagination:
                  page: 1
                  per_page: 25
                  total_count: 1
                  total_pages: 1
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/review/accept:
    post:
      operationId: review_accept
      description: An entry with no category gets the category and tags of its own
        suggestion, if sure.
      summary: Accept the suggestions that are sure
      tags:
      - review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReviewAcceptRequest'
            example:
              filter:
                search: market
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
              example:
                matched: 1
                changed: 1
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - entries:change
  /api/v1/review/transfers:
    get:
      operationId: review_transfers
      description: |-
        Pairs of entries with no category and opposite amounts, in two accounts within five days.

        A filter keeps the pairs of which it matches either side.
      summary: List the likely transfers between the family's accounts
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Any of these tags, joined by commas.
      - in: query
        name: tags
        schema:
          type: string
        description: A tag query, such as `travel AND NOT "New York"`.
      - in: query
        name: untagged
        schema:
          type: boolean
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: With its subcategories.
      - in: query
        name: uncategorized
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        description: Any of `expense`, `income`, `transfer` and `none`, joined by
          commas.
      - in: query
        name: account
        schema:
          type: string
        description: An account's name or alias.
      - in: query
        name: accounts
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these accounts.
      - in: query
        name: no_account
        schema:
          type: boolean
      - in: query
        name: merchant
        schema:
          type: string
        description: A merchant's name or alias.
      - in: query
        name: merchants
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these merchants.
      - in: query
        name: no_merchant
        schema:
          type: boolean
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: This day alone.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the description or notes, in any case or accent.
      - in: query
        name: words
        schema:
          type: string
        description: 'Whole words of the description or notes: all, in any order.'
      - in: query
        name: min_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: max_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: currency
        schema:
          type: string
        description: An ISO 4217 code, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: approved
        schema:
          type: boolean
      - in: query
        name: user_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: import_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: split_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: The parts of this split.
      - in: query
        name: external_id
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: source_url
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Made or changed at this time or later.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - review
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transfers'
              example:
                transfers:
                - from_id: '1'
                  to_id: '1'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/rules:
    get:
      operationId: rules_list
      summary: List rules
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - rules
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RuleList'
              example:
                rules:
                - id: '1'
                  name: Supermarkets
                  enabled: true
                  position: 1
                  description_contains:
                  - market
                  words: []
                  unless_words:
                  - stock market
                  account: null
                  merchant: null
                  from: null
                  to: null
                  currency: null
                  min_amount: null
                  max_amount: null
                  if_category_id: null
                  add_tag_ids:
                  - '1'
                  set_category_id: null
                  overwrite_category: false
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:view
    post:
      operationId: rules_create
      summary: Create a rule
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleCreateRequest'
            example:
              rule:
                name: Supermarkets
                enabled: true
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                add_tag_ids:
                - '1'
                overwrite_category: false
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
              example:
                id: '1'
                name: Supermarkets
                enabled: true
                position: 1
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                account: null
                merchant: null
                from: null
                to: null
                currency: null
                min_amount: null
                max_amount: null
                if_category_id: null
                add_tag_ids:
                - '1'
                set_category_id: null
                overwrite_category: false
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:add
  /api/v1/rules/{id}:
    get:
      operationId: rules_retrieve
      summary: Read a rule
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
      - rules
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
              example:
                id: '1'
                name: Supermarkets
                enabled: true
                position: 1
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                account: null
                merchant: null
                from: null
                to: null
                currency: null
                min_amount: null
                max_amount: null
                if_category_id: null
                add_tag_ids:
                - '1'
                set_category_id: null
                overwrite_category: false
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:view
    put:
      operationId: rules_update
      description: Only the fields sent change.
      summary: Change a rule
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
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleUpdateRequest'
            example:
              rule:
                name: Supermarkets
                enabled: true
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                add_tag_ids:
                - '1'
                overwrite_category: false
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
              example:
                id: '1'
                name: Supermarkets
                enabled: true
                position: 1
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                account: null
                merchant: null
                from: null
                to: null
                currency: null
                min_amount: null
                max_amount: null
                if_category_id: null
                add_tag_ids:
                - '1'
                set_category_id: null
                overwrite_category: false
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:change
    patch:
      operationId: rules_partial_update
      description: Only the fields sent change.
      summary: Change a rule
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
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleUpdateRequest'
            example:
              rule:
                name: Supermarkets
                enabled: true
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                add_tag_ids:
                - '1'
                overwrite_category: false
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
              example:
                id: '1'
                name: Supermarkets
                enabled: true
                position: 1
                description_contains:
                - market
                words: []
                unless_words:
                - stock market
                account: null
                merchant: null
                from: null
                to: null
                currency: null
                min_amount: null
                max_amount: null
                if_category_id: null
                add_tag_ids:
                - '1'
                set_category_id: null
                overwrite_category: false
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:change
    delete:
      operationId: rules_destroy
      summary: Delete a rule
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
      - rules
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:delete
  /api/v1/rules/{id}/apply:
    post:
      operationId: rules_apply
      summary: Run a rule on existing entries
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
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleRunRequest'
            example:
              filter:
                search: market
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
              example:
                matched: 1
                changed: 1
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:view
      - entries:change
  /api/v1/rules/apply:
    post:
      operationId: rules_apply_all
      summary: Run every enabled rule on existing entries
      tags:
      - rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllRulesRunRequest'
            example:
              filter:
                search: market
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
              example:
                matched: 1
                changed: 1
          description: Done.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - rules:view
      - entries:change
  /api/v1/suggestions:
    get:
      operationId: suggestions_retrieve
      description: They are learnt from the family's own entries. Asking changes nothing.
      summary: Suggest a category and tags
      parameters:
      - in: query
        name: description
        schema:
          type: string
        description: As the bank or a person wrote it.
        required: true
      - in: query
        name: amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        description: Negative for money going out.
      - in: query
        name: minutes
        schema:
          type: integer
          minimum: 0
          maximum: 1000000
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: By default, that of the family's newest labelled entry.
      - in: query
        name: merchant
        schema:
          type: string
        description: By default, it is read from the description.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - suggestions
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suggestion'
              example:
                categories:
                - id: 3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5
                  name: Groceries
                  confidence: 0.93
                tags:
                - id: '1'
                  name: weekly shop
                  confidence: 0.81
                similar:
                - id: '1'
                  date: '2024-01-10'
                  description: CORNER MARKET 0412
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/tags:
    get:
      operationId: tags_list
      summary: List tags
      parameters:
      - in: query
        name: search
        schema:
          type: string
        description: Part of a name or alias, in any case or accent.
      - in: query
        name: folder_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: Only the tags directly in this folder.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: unused
        schema:
          type: boolean
        description: Whether no entry has the tag.
      - in: query
        name: archived
        schema:
          type: string
          enum:
          - 'true'
          - 'false'
          - all
          default: 'false'
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - name
          - -name
          - created_at
          - -created_at
          - updated_at
          - -updated_at
          - entries_count
          - -entries_count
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
        description: By default 25. More than 1,000 is lowered.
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
                $ref: '#/components/schemas/TagSummaryList'
              example:
              - id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            Link:
              $ref: '#/components/headers/Link'
            X-Total-Count:
              $ref: '#/components/headers/X-Total-Count'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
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
              $ref: '#/components/schemas/TagCreateRequest'
            example:
              tag:
                name: Groceries
                color: '#4da568'
                icon: shopping-cart
                billable: true
                aliases:
                - Food shopping
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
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
                id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                owner:
                  id: '1'
                  email: owner@example.com
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
          description: Created.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:add
  /api/v1/tags/{id}:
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
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                owner:
                  id: '1'
                  email: owner@example.com
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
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
              $ref: '#/components/schemas/TagUpdateRequest'
            example:
              tag:
                name: Groceries
                color: '#4da568'
                icon: shopping-cart
                billable: true
                aliases:
                - Food shopping
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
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
                id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                owner:
                  id: '1'
                  email: owner@example.com
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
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
              $ref: '#/components/schemas/TagUpdateRequest'
            example:
              tag:
                name: Groceries
                color: '#4da568'
                icon: shopping-cart
                billable: true
                aliases:
                - Food shopping
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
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
                id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                owner:
                  id: '1'
                  email: owner@example.com
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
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
      - in: query
        name: keep_text
        schema:
          type: boolean
        description: Add the name to descriptions that lack the tag's hashtag.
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:delete
  /api/v1/tags/{id}/merge:
    post:
      operationId: tags_merge
      summary: Merge other tags into this one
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
              $ref: '#/components/schemas/TagMergeRequest'
            example:
              source_ids:
              - '2'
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
                id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                owner:
                  id: '1'
                  email: owner@example.com
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:change
      - tags:delete
  /api/v1/tags/{id}/qr:
    get:
      operationId: tags_qr
      summary: Draw the QR code of a tag's page
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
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
      - ApiKey: []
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:view
  /api/v1/tags/bulk:
    post:
      operationId: tags_bulk
      summary: Create many tags, or none
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagBulkRequest'
            example:
              tags:
              - name: Groceries
                color: '#4da568'
                icon: shopping-cart
                billable: true
                aliases:
                - Food shopping
                content:
                - id: block_1
                  type: text
                  content: Keep the receipts.
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/TagSummary'
              example:
              - id: '1'
                name: Groceries
                color: '#4da568'
                text_color: '#4da568'
                icon: shopping-cart
                description: ''
                billable: true
                archived: false
                system: false
                folder_id: null
                aliases:
                - Food shopping
                entries_count: 1
                short_id: k3Xp9aQ2mZ
                permissions:
                  read: owner
                  write: owner
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Created.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:add
  /api/v1/tags/bulk_delete:
    post:
      operationId: tags_bulk_delete
      summary: Delete many tags, or none
      parameters:
      - in: query
        name: keep_text
        schema:
          type: boolean
        description: Add the name to descriptions that lack the tag's hashtag.
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagBulkDeleteRequest'
            example:
              tag_ids:
              - '2'
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Operation-Id:
              $ref: '#/components/headers/X-Operation-Id'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - tags:delete
  /api/v1/tags/duplicates:
    get:
      operationId: tags_duplicates
      summary: Find tags that are likely twins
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
                $ref: '#/components/schemas/Duplicates'
              example:
                groups:
                - tags:
                  - id: '1'
                    name: Groceries
                    color: '#4da568'
                    text_color: '#4da568'
                    icon: shopping-cart
                    description: ''
                    billable: true
                    archived: false
                    system: false
                    folder_id: null
                    aliases:
                    - Food shopping
                    entries_count: 1
                    short_id: k3Xp9aQ2mZ
                    permissions:
                      read: owner
                      write: owner
                    created_at: '2024-01-10T08:00:00Z'
                    updated_at: '2024-01-10T08:00:00Z'
                  reason: accent
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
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
  /api/v1/totals:
    get:
      operationId: totals_retrieve
      description: 'With `Accept: text/csv`, the answer is a table with a row for
        each group and currency.'
      summary: Add up entries, each once
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Any of these tags, joined by commas.
      - in: query
        name: tags
        schema:
          type: string
        description: A tag query, such as `travel AND NOT "New York"`.
      - in: query
        name: untagged
        schema:
          type: boolean
      - in: query
        name: category_id
        schema:
          type: string
          format: uuid
        description: With its subcategories.
      - in: query
        name: uncategorized
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        description: Any of `expense`, `income`, `transfer` and `none`, joined by
          commas.
      - in: query
        name: account
        schema:
          type: string
        description: An account's name or alias.
      - in: query
        name: accounts
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these accounts.
      - in: query
        name: no_account
        schema:
          type: boolean
      - in: query
        name: merchant
        schema:
          type: string
        description: A merchant's name or alias.
      - in: query
        name: merchants
        schema:
          type: array
          items:
            type: string
          minItems: 1
        description: Any of these merchants.
      - in: query
        name: no_merchant
        schema:
          type: boolean
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: This day alone.
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: The first day, inclusive.
      - in: query
        name: to
        schema:
          type: string
          format: date
        description: The last day, inclusive.
      - in: query
        name: search
        schema:
          type: string
        description: Part of the description or notes, in any case or accent.
      - in: query
        name: words
        schema:
          type: string
        description: 'Whole words of the description or notes: all, in any order.'
      - in: query
        name: min_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: max_amount
        schema:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
      - in: query
        name: currency
        schema:
          type: string
        description: An ISO 4217 code, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: approved
        schema:
          type: boolean
      - in: query
        name: user_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: import_id
        schema:
          type: string
          pattern: ^[0-9]+$
      - in: query
        name: split_id
        schema:
          type: string
          pattern: ^[0-9]+$
        description: The parts of this split.
      - in: query
        name: external_id
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: source_url
        schema:
          type: string
        description: Exactly this.
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Made or changed at this time or later.
      - in: query
        name: group_by
        schema:
          type: string
          enum:
          - account
          - account,category
          - account,day
          - account,folder
          - account,kind
          - account,merchant
          - account,month
          - account,tag
          - account,user
          - account,week
          - account,year
          - category
          - category,account
          - category,day
          - category,folder
          - category,kind
          - category,merchant
          - category,month
          - category,tag
          - category,user
          - category,week
          - category,year
          - day
          - day,account
          - day,category
          - day,folder
          - day,kind
          - day,merchant
          - day,month
          - day,tag
          - day,user
          - day,week
          - day,year
          - folder
          - folder,account
          - folder,category
          - folder,day
          - folder,kind
          - folder,merchant
          - folder,month
          - folder,tag
          - folder,user
          - folder,week
          - folder,year
          - kind
          - kind,account
          - kind,category
          - kind,day
          - kind,folder
          - kind,merchant
          - kind,month
          - kind,tag
          - kind,user
          - kind,week
          - kind,year
          - merchant
          - merchant,account
          - merchant,category
          - merchant,day
          - merchant,folder
          - merchant,kind
          - merchant,month
          - merchant,tag
          - merchant,user
          - merchant,week
          - merchant,year
          - month
          - month,account
          - month,category
          - month,day
          - month,folder
          - month,kind
          - month,merchant
          - month,tag
          - month,user
          - month,week
          - month,year
          - tag
          - tag,account
          - tag,category
          - tag,day
          - tag,folder
          - tag,kind
          - tag,merchant
          - tag,month
          - tag,user
          - tag,week
          - tag,year
          - user
          - user,account
          - user,category
          - user,day
          - user,folder
          - user,kind
          - user,merchant
          - user,month
          - user,tag
          - user,week
          - user,year
          - week
          - week,account
          - week,category
          - week,day
          - week,folder
          - week,kind
          - week,merchant
          - week,month
          - week,tag
          - week,user
          - week,year
          - year
          - year,account
          - year,category
          - year,day
          - year,folder
          - year,kind
          - year,merchant
          - year,month
          - year,tag
          - year,user
          - year,week
        description: Without it, only the total.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - totals
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Totals'
              example:
                total:
                  entries: 1
                  minutes: 1
                  amounts:
                    USD: '-42.50'
                groups:
                - entries: 1
                  minutes: 1
                  amounts:
                    USD: '-42.50'
                  tag:
                    id: '1'
                    name: Groceries
                  folder:
                    id: '1'
                    name: Groceries
                  category:
                    id: '1'
                    name: Groceries
                  month: 2024-01
                  kind: expense
                  account: Current account
                  user:
                    id: '1'
                    name: Groceries
                  day: '2024-01-10'
                  week: 2024-W01
                  year: '2024'
                  merchant: Blue Bottle
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
  /api/v1/webhooks:
    get:
      operationId: webhooks_list
      summary: List webhooks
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
        description: By default 25. More than 100 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookList'
              example:
                webhooks:
                - id: '1'
                  url: https://example.com/tagwell
                  lists:
                  - entries
                  enabled: true
                  disabled_reason: null
                  retry_at: null
                  user:
                    id: '1'
                    email: owner@example.com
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
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:view
    post:
      operationId: webhooks_create
      description: It is sent what changes from now on, until the caller's member
        leaves the family.
      summary: Create a webhook
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookCreateRequest'
            example:
              webhook:
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookWithSecret'
              example:
                id: '1'
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
                disabled_reason: null
                retry_at: null
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                secret: ''
          description: Created.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:add
  /api/v1/webhooks/{id}:
    get:
      operationId: webhooks_retrieve
      summary: Read a webhook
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
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
              example:
                id: '1'
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
                disabled_reason: null
                retry_at: null
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:view
    put:
      operationId: webhooks_update
      description: Only the fields sent change.
      summary: Change a webhook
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
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookUpdateRequest'
            example:
              webhook:
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
              example:
                id: '1'
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
                disabled_reason: null
                retry_at: null
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:change
    patch:
      operationId: webhooks_partial_update
      description: Only the fields sent change.
      summary: Change a webhook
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
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookUpdateRequest'
            example:
              webhook:
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
        required: true
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
              example:
                id: '1'
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
                disabled_reason: null
                retry_at: null
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:change
    delete:
      operationId: webhooks_destroy
      summary: Delete a webhook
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
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:delete
  /api/v1/webhooks/{id}/deliveries:
    get:
      operationId: webhooks_deliveries
      description: The last 20 attempts, newest first.
      summary: List a webhook's last deliveries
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
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deliveries'
              example:
                deliveries:
                - sent_at: '2024-01-10T08:00:00Z'
                  type: changes
                  size: 1
                  status: 204
                  error: null
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:view
  /api/v1/webhooks/{id}/rotate_secret:
    post:
      operationId: webhooks_rotate_secret
      description: The old one stops at once. What the receiver refuses meanwhile
        is sent again.
      summary: Give a webhook a new secret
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
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookWithSecret'
              example:
                id: '1'
                url: https://example.com/tagwell
                lists:
                - entries
                enabled: true
                disabled_reason: null
                retry_at: null
                user:
                  id: '1'
                  email: owner@example.com
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
                secret: ''
          description: Done.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:change
  /api/v1/webhooks/{id}/test:
    post:
      operationId: webhooks_test
      description: It goes out within a second or two, and is then among the deliveries.
      summary: Send a webhook a test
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
      - webhooks
      security:
      - ApiKey: []
      - Bearer: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-Ignored:
              $ref: '#/components/headers/X-Ignored'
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
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/Conflict'
        '412':
          $ref: '#/components/responses/PreconditionFailed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - webhooks:change
components:
  headers:
    ETag:
      schema:
        type: string
      description: This version of the body, for `If-None-Match` or `If-Match`.
    Link:
      schema:
        type: string
      description: The `first`, `prev`, `next` and `last` pages, where they apply.
    Retry-After:
      schema:
        type: integer
      description: The seconds to wait.
    X-Ignored:
      schema:
        type: string
      description: The parameters and fields that were passed over, if any.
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
    X-Total-Count:
      schema:
        type: integer
      description: The rows on all pages, when a page is given.
  responses:
    BadRequest:
      description: The request can't be read.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: The body is not UTF-8
            code: bad_request
            message: The body is not UTF-8
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: The change clashes with another one made at the same moment
            code: conflict
            message: The change clashes with another one made at the same moment
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: insufficient_scope
            code: insufficient_scope
            message: This action requires the 'read_write' scope
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: Failed to answer the request
            code: internal_error
            message: Failed to answer the request
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    Invalid:
      description: A field or parameter breaks a rule.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/ValidationError'
          example:
            error: Name can't be blank
            code: validation_failed
            message: Name can't be blank
            details:
              name:
              - can't be blank
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    NotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: Tag not found
            code: not_found
            message: Tag not found
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    NotModified:
      description: It has not changed.
      headers:
        ETag:
          $ref: '#/components/headers/ETag'
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    PreconditionFailed:
      description: '`If-Match` is no longer the object''s `ETag`.'
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: The tag has changed since it was read
            code: precondition_failed
            message: The tag has changed since it was read
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: rate_limit_exceeded
            code: rate_limit_exceeded
            message: This key is limited to 100 requests an hour
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    TooLarge:
      description: The body is too large, or nested too deep.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: The body is larger than the limit of 4 MiB
            code: too_large
            message: The body is larger than the limit of 4 MiB
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: unauthorized
            code: unauthorized
            message: The request has no key
      headers:
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            error: The database is busy, full or down. Try again shortly
            code: unavailable
            message: The database is busy, full or down. Try again shortly
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
        X-Ignored:
          $ref: '#/components/headers/X-Ignored'
  schemas:
    Account:
      type: object
      properties:
        name:
          type: string
          examples:
          - Household
        aliases:
          type: array
          items:
            type: string
          description: Its former names, which still lead to it.
          examples:
          - - '55501234'
        entries_count:
          type: integer
        last_date:
          type:
          - string
          - 'null'
          format: date
          description: That of its latest entry.
      required:
      - name
      - aliases
      - entries_count
      - last_date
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
    AllRulesRunRequest:
      type: object
      properties:
        filter:
          allOf:
          - $ref: '#/components/schemas/EntryFilter'
          examples:
          - search: market
        dry_run:
          type: boolean
          description: Only count.
    Amounts:
      type: object
      additionalProperties:
        type: string
        pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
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
    Category:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
          examples:
          - Household
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
        kind:
          oneOf:
          - $ref: '#/components/schemas/CategoryKind'
          - type: 'null'
          description: If null, its parent's; failing that, each entry goes by its
            amount's sign.
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Home
        parent:
          oneOf:
          - $ref: '#/components/schemas/CategoryParent'
          - type: 'null'
        subcategories_count:
          type: integer
        entries_count:
          type: integer
          description: Not counting its subcategories'.
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - name_encrypted
      - color
      - icon
      - kind
      - aliases
      - parent
      - subcategories_count
      - entries_count
      - created_at
      - updated_at
    CategoryChanges:
      type: object
      properties:
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
          examples:
          - Household
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
        kind:
          oneOf:
          - $ref: '#/components/schemas/CategoryKind'
          - type: 'null'
          description: If null, its parent's; failing that, each entry goes by its
            amount's sign.
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Home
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
    CategoryKind:
      type: string
      enum:
      - expense
      - income
      - transfer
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
    CategoryMergeRequest:
      type: object
      properties:
        source_ids:
          type: array
          items:
            type: string
            format: uuid
          description: The categories to merge into this one.
      required:
      - source_ids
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
    CategoryUpdateRequest:
      type: object
      properties:
        category:
          $ref: '#/components/schemas/CategoryChanges'
      required:
      - category
    Changes:
      type: object
      description: Rows that are new or have changed, as they are now, and the ids
        of those that are gone.
      properties:
        tags:
          type: array
          items:
            $ref: '#/components/schemas/TagSummary'
        folders:
          type: array
          items:
            $ref: '#/components/schemas/Folder'
        categories:
          type: array
          items:
            $ref: '#/components/schemas/Category'
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Entry'
        rules:
          type: array
          items:
            $ref: '#/components/schemas/Rule'
        deleted:
          $ref: '#/components/schemas/DeletedIds'
        next:
          type: string
          description: The `since` of the next request.
          examples:
          - MTIgMTcwNDg3MzYwMCAx
        more:
          type: boolean
          description: Whether another page is ready now.
      required:
      - tags
      - folders
      - categories
      - entries
      - rules
      - deleted
      - next
      - more
    CursorPagination:
      type: object
      properties:
        per_page:
          type: integer
          examples:
          - 50
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - per_page
      - next_cursor
    DeletedIds:
      type: object
      properties:
        tags:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
        folders:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
        categories:
          type: array
          items:
            type: string
            format: uuid
        entries:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
        rules:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
      required:
      - tags
      - folders
      - categories
      - entries
      - rules
    Deliveries:
      type: object
      properties:
        deliveries:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
      required:
      - deliveries
    Delivery:
      type: object
      description: One attempt to send a message.
      properties:
        sent_at:
          type: string
          format: date-time
        type:
          type: string
          description: '`changes`, `reset` or `test`.'
          examples:
          - changes
        size:
          type: integer
          description: How many rows and deletions it had.
        status:
          type:
          - integer
          - 'null'
          description: The receiver's answer.
          examples:
          - 204
        error:
          type:
          - string
          - 'null'
          description: Null if the receiver accepted it.
      required:
      - sent_at
      - type
      - size
      - status
    DuplicateGroup:
      type: object
      properties:
        tags:
          type: array
          items:
            $ref: '#/components/schemas/TagSummary'
        reason:
          $ref: '#/components/schemas/DuplicateGroupReason'
      required:
      - tags
      - reason
    DuplicateGroupReason:
      type: string
      enum:
      - accent
      - separator
      - plural
      - typo
    Duplicates:
      type: object
      properties:
        groups:
          type: array
          items:
            $ref: '#/components/schemas/DuplicateGroup'
      required:
      - groups
    Entry:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        date:
          type: string
          format: date
        description:
          type: string
          maxLength: 2000
          examples:
          - Weekly shop
        notes:
          type: string
          maxLength: 10000
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
          description: Negative for money going out.
          examples:
          - '-42.50'
        currency:
          type: string
          description: An ISO 4217 code. By default, the family's.
        minutes:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000
        category:
          oneOf:
          - $ref: '#/components/schemas/EntryCategory'
          - type: 'null'
        tags:
          type: array
          items:
            $ref: '#/components/schemas/EntryTag'
        external_id:
          type:
          - string
          - 'null'
          description: Unique, so that a create can be retried.
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
        user_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: A member. By default, the key's.
        metadata:
          oneOf:
          - $ref: '#/components/schemas/Metadata'
          - type: 'null'
          description: Up to 4 KiB, which is stored and given back.
        split_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: The same on a split's parts.
        import_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        billable:
          type: boolean
          description: Whether none of its tags is unbillable.
          examples:
          - true
        invoiced_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_by_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        account:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Such as a bank account or a card.
        merchant:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Who was paid, or who paid. By default, it is read from the
            description.
      required:
      - id
      - date
      - description
      - notes
      - amount
      - currency
      - minutes
      - category
      - tags
      - external_id
      - source_url
      - user_id
      - metadata
      - split_id
      - import_id
      - billable
      - invoiced_at
      - approved_at
      - approved_by_id
      - created_at
      - updated_at
      - account
      - merchant
    EntryBulkDeleteRequest:
      type: object
      properties:
        filter:
          allOf:
          - $ref: '#/components/schemas/EntryFilter'
          examples:
          - search: market
        dry_run:
          type: boolean
          description: Only count.
        entry_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Or else a `filter`.
    EntryBulkRequest:
      type: object
      properties:
        on_existing:
          allOf:
          - $ref: '#/components/schemas/OnExisting'
          description: For a create whose `external_id` is known. `update` sets the
            fields sent.
        entries:
          type: array
          items:
            $ref: '#/components/schemas/NewEntry'
      required:
      - entries
    EntryBulkResult:
      type: object
      properties:
        created:
          type: integer
        updated:
          type: integer
        skipped:
          type: integer
          description: Those whose `external_id` was known, and changed nothing.
        ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Of every item's entry, in the order sent.
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Entry'
          description: Those that were created.
      required:
      - created
      - updated
      - skipped
      - ids
      - entries
    EntryBulkUpdateRequest:
      type: object
      properties:
        filter:
          allOf:
          - $ref: '#/components/schemas/EntryFilter'
          examples:
          - search: market
        dry_run:
          type: boolean
          description: Only count.
        entry_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Or else a `filter`.
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          examples:
          - - '1'
        add_tag_names:
          type: array
          items:
            type: string
        remove_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
        remove_tag_names:
          type: array
          items:
            type: string
        category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: Null clears it.
        category_name:
          type:
          - string
          - 'null'
          description: Null clears it.
        account:
          type:
          - string
          - 'null'
          description: Null clears it.
        merchant:
          type:
          - string
          - 'null'
          description: Null clears it.
        user_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: Null clears it.
        invoiced_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null clears it.
    EntryCategory:
      type: object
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
    EntryChanges:
      type: object
      properties:
        date:
          type: string
          format: date
        description:
          type: string
          maxLength: 2000
          examples:
          - Weekly shop
        notes:
          type: string
          maxLength: 10000
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
          description: Negative for money going out.
          examples:
          - '-42.50'
        currency:
          type: string
          description: An ISO 4217 code. By default, the family's.
        minutes:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000
        category_id:
          type:
          - string
          - 'null'
          format: uuid
        category_name:
          type:
          - string
          - 'null'
          description: The same, by name or alias.
        create_category:
          type: boolean
          description: Make the `category_name` if it is new.
        tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Replaces the entry's tags.
        tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
          examples:
          - - Groceries
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Adds to the entry's tags.
        add_tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
        remove_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Takes these tags off.
        remove_tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
        create_tags:
          type: boolean
          description: Make the `tag_names` and `add_tag_names` that are new.
          examples:
          - true
        external_id:
          type:
          - string
          - 'null'
          description: Unique, so that a create can be retried.
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
        user_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: A member. By default, the key's.
        metadata:
          oneOf:
          - $ref: '#/components/schemas/Metadata'
          - type: 'null'
          description: Up to 4 KiB, which is stored and given back.
        invoiced_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_by_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        account:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Such as a bank account or a card.
        merchant:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Who was paid, or who paid. By default, it is read from the
            description.
    EntryCreateRequest:
      type: object
      properties:
        entry:
          $ref: '#/components/schemas/NewEntry'
      required:
      - entry
    EntryFilter:
      type: object
      description: Any of the filters of the entry list.
      properties:
        tag_ids:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        tags:
          type: string
        untagged:
          type: boolean
        category_id:
          type: string
          format: uuid
        uncategorized:
          type: boolean
        kind:
          type: string
          pattern: ^(expense|income|transfer|none)(,(expense|income|transfer|none))*$
        account:
          type: string
        accounts:
          type: array
          items:
            type: string
          minItems: 1
        no_account:
          type: boolean
        merchant:
          type: string
        merchants:
          type: array
          items:
            type: string
          minItems: 1
        no_merchant:
          type: boolean
        date:
          type: string
          format: date
        from:
          type: string
          format: date
        to:
          type: string
          format: date
        search:
          type: string
        words:
          type: string
        min_amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        max_amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        currency:
          type: string
        billable:
          type: boolean
        invoiced:
          type: boolean
        approved:
          type: boolean
        user_id:
          type: string
          pattern: ^[0-9]+$
        import_id:
          type: string
          pattern: ^[0-9]+$
        split_id:
          type: string
          pattern: ^[0-9]+$
        external_id:
          type: string
        source_url:
          type: string
        updated_since:
          type: string
          format: date-time
      additionalProperties: false
      minProperties: 1
    EntryList:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Entry'
        pagination:
          $ref: '#/components/schemas/CursorPagination'
      required:
      - entries
      - pagination
    EntrySplitRequest:
      type: object
      properties:
        parts:
          type: array
          items:
            $ref: '#/components/schemas/SplitPartRequest'
          description: 2 to 50, which add up to the entry exactly.
          examples:
          - - amount: '-30.00'
            - amount: '-12.50'
              notes: Gift
      required:
      - parts
    EntrySplitResult:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Entry'
          description: The parts. The first has the entry's id.
      required:
      - entries
    EntryTag:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
        color:
          type: string
      required:
      - id
      - name
      - color
    EntryUpdateRequest:
      type: object
      properties:
        entry:
          $ref: '#/components/schemas/EntryChanges'
      required:
      - entry
    Error:
      type: object
      properties:
        error:
          type: string
          description: The message or, for a fault of the key, the code.
        code:
          $ref: '#/components/schemas/ErrorCode'
        message:
          type: string
          description: For a person to read.
      required:
      - error
      - code
      - message
    ErrorCode:
      type: string
      enum:
      - bad_request
      - conflict
      - forbidden
      - insufficient_scope
      - internal_error
      - method_not_allowed
      - not_found
      - precondition_failed
      - rate_limit_exceeded
      - too_large
      - unauthorized
      - unavailable
      - validation_failed
    ErrorDetails:
      description: The messages for each field. `base` has those for the whole request.
      type: object
      additionalProperties:
        type: array
        items:
          type: string
    Family:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
        currency:
          type: string
      required:
      - id
      - name
      - currency
    Folder:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Trips
        parent_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        tags_count:
          type: integer
          description: The tags directly in it.
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - parent_id
      - tags_count
      - created_at
      - updated_at
    FolderChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Trips
        parent_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
    FolderCreateRequest:
      type: object
      properties:
        folder:
          $ref: '#/components/schemas/NewFolder'
      required:
      - folder
    FolderList:
      type: object
      properties:
        folders:
          type: array
          items:
            $ref: '#/components/schemas/Folder'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - folders
      - pagination
    FolderUpdateRequest:
      type: object
      properties:
        folder:
          $ref: '#/components/schemas/FolderChanges'
      required:
      - folder
    Import:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: Its operation's. Null in a dry run.
        filename:
          type: string
        format:
          type: string
        profile:
          oneOf:
          - $ref: '#/components/schemas/UsedProfile'
          - type: 'null'
        rows:
          type: integer
          description: Not counting headers, titles above them and empty rows.
        created:
          type: integer
        skipped:
          type: integer
          description: Repeats, and rows that were left out.
        balances_agree:
          type:
          - boolean
          - 'null'
          description: Whether the amounts add up to the file's own balances. Null
            if it has none.
        tags_created:
          type: array
          items:
            type: string
        categories_created:
          type: array
          items:
            type: string
        warnings:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
      required:
      - id
      - filename
      - format
      - profile
      - rows
      - created
      - skipped
      - balances_agree
      - tags_created
      - categories_created
      - warnings
      - created_at
    ImportList:
      type: object
      properties:
        imports:
          type: array
          items:
            $ref: '#/components/schemas/Import'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - imports
      - pagination
    ImportUploadDateOrder:
      type: string
      enum:
      - dmy
      - mdy
      - ymd
    ImportUploadDecimal:
      type: string
      enum:
      - .
      - ','
    ImportUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: CSV, Excel, OFX, QIF, CAMT or MT940, up to 200 MiB.
        profile:
          type: string
          description: The name of the profile to read the file with, which is made
            if need be, or `auto` for the one that fits. The other options override
            it, and are saved in it.
        date_order:
          allOf:
          - $ref: '#/components/schemas/ImportUploadDateOrder'
          description: For dates such as 03/04/2024.
        decimal:
          allOf:
          - $ref: '#/components/schemas/ImportUploadDecimal'
          description: For numbers such as 1,234.
        encoding:
          type: string
          description: Such as `cp1251`.
        currency:
          type: string
          description: For amounts that name none. By default, the family's.
        columns:
          type: string
          description: 'A JSON object from a field to its column''s header or number,
            or to null for none, such as `{"date": "Booked"}`. The fields are date,
            description, notes, category, parent_category, tags, amount, debit, credit,
            direction, fee, currency, minutes, hours, seconds, duration, start, end,
            break, account, balance, status, kind, merchant, user, external_id, source_url,
            tag, folder, color, icon.'
        sheet:
          type: string
          description: By default, the first that has entries.
        source:
          type: string
          description: A label for the account, if the file has no column for it.
        negate:
          type: boolean
          description: Turn every amount's sign.
        keep_lines:
          type: string
          description: Rows to keep though they look like no entries, such as `7,12`.
        skip_lines:
          type: string
          description: Rows to leave out, such as `7,12`.
        kinds:
          type: string
          description: 'A JSON object from a new category''s name to its kind, or
            to `none`, such as `{"Savings": "transfer"}`.'
        skip_invalid:
          type: boolean
          description: Leave bad rows out, with a warning.
        skip_similar:
          type: boolean
          description: Leave out new rows that look like entries already there.
        dry_run:
          type: boolean
          description: Report, and store nothing.
      required:
      - file
    IssuedKey:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          description: What the key is for.
          examples:
          - Shop
        scope:
          allOf:
          - $ref: '#/components/schemas/IssuedKeyScope'
          description: By default, `read`.
        permissions:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Each is `resource:action`. Null for all of the family's data.
          examples:
          - - entries:add
            - tags:*
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: By default, the maker's.
        rate_limit:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 2147483647
          description: Requests an hour. By default, the maker's.
          examples:
          - 1000
        prefix:
          type: string
          examples:
          - tw_3f9a12c4
        user:
          $ref: '#/components/schemas/User'
        created_at:
          type: string
          format: date-time
        last_used_at:
          type:
          - string
          - 'null'
          format: date-time
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
        secret:
          type: string
          description: The key itself. It is shown only this once.
      required:
      - id
      - name
      - scope
      - permissions
      - expires_at
      - rate_limit
      - prefix
      - user
      - created_at
      - last_used_at
      - revoked_at
      - secret
    IssuedKeyScope:
      type: string
      enum:
      - read
      - read_write
    Key:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          description: What the key is for.
          examples:
          - Shop
        scope:
          allOf:
          - $ref: '#/components/schemas/KeyScope'
          description: By default, `read`.
        permissions:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Each is `resource:action`. Null for all of the family's data.
          examples:
          - - entries:add
            - tags:*
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: By default, the maker's.
        rate_limit:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 2147483647
          description: Requests an hour. By default, the maker's.
          examples:
          - 1000
        prefix:
          type: string
          examples:
          - tw_3f9a12c4
        user:
          $ref: '#/components/schemas/User'
        created_at:
          type: string
          format: date-time
        last_used_at:
          type:
          - string
          - 'null'
          format: date-time
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - id
      - name
      - scope
      - permissions
      - expires_at
      - rate_limit
      - prefix
      - user
      - created_at
      - last_used_at
      - revoked_at
    KeyChanges:
      type: object
      properties:
        name:
          type: string
          description: What the key is for.
          examples:
          - Shop
    KeyCreateRequest:
      type: object
      properties:
        key:
          $ref: '#/components/schemas/NewKey'
      required:
      - key
    KeyList:
      type: object
      properties:
        keys:
          type: array
          items:
            $ref: '#/components/schemas/Key'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - keys
      - pagination
    KeyScope:
      type: string
      enum:
      - read
      - read_write
    KeyUpdateRequest:
      type: object
      properties:
        key:
          $ref: '#/components/schemas/KeyChanges'
      required:
      - key
    Label:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
      required:
      - id
      - name
    LabelRenameRequest:
      type: object
      properties:
        name:
          type: string
          description: A name or an alias.
          examples:
          - '55501234'
        new_name:
          type: string
          maxLength: 100
          description: If the family has this name already, the two are merged.
          examples:
          - Household
      required:
      - name
      - new_name
    Me:
      type: object
      properties:
        family:
          $ref: '#/components/schemas/Family'
        user:
          $ref: '#/components/schemas/User'
        scope:
          $ref: '#/components/schemas/MeScope'
        permissions:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Each is `resource:action`. Null for all of the family's data.
          examples:
          - - entries:add
            - tags:*
      required:
      - family
      - user
      - scope
      - permissions
    MeScope:
      type: string
      enum:
      - read
      - read_write
    Member:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        user_id:
          type: string
          pattern: ^[0-9]+$
        email:
          type: string
          examples:
          - partner@example.com
        role:
          allOf:
          - $ref: '#/components/schemas/MemberRole'
          description: By default, `editor`.
        created_at:
          type: string
          format: date-time
      required:
      - id
      - user_id
      - email
      - role
      - created_at
    MemberChanges:
      type: object
      properties:
        role:
          allOf:
          - $ref: '#/components/schemas/MemberRole'
          description: By default, `editor`.
    MemberCreateRequest:
      type: object
      properties:
        member:
          $ref: '#/components/schemas/NewMember'
      required:
      - member
    MemberList:
      type: object
      properties:
        members:
          type: array
          items:
            $ref: '#/components/schemas/Member'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - members
      - pagination
    MemberRole:
      type: string
      enum:
      - editor
      - viewer
    MemberUpdateRequest:
      type: object
      properties:
        member:
          $ref: '#/components/schemas/MemberChanges'
      required:
      - member
    Merchant:
      type: object
      properties:
        name:
          type: string
          examples:
          - Household
        aliases:
          type: array
          items:
            type: string
          description: Its former names, which still lead to it.
          examples:
          - - '55501234'
        entries_count:
          type: integer
        last_date:
          type:
          - string
          - 'null'
          format: date
          description: That of its latest entry.
      required:
      - name
      - aliases
      - entries_count
      - last_date
    MerchantList:
      type: object
      properties:
        merchants:
          type: array
          items:
            $ref: '#/components/schemas/Merchant'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - merchants
      - pagination
    Metadata:
      type: object
      additionalProperties: true
    NewCategory:
      type: object
      properties:
        name:
          type: string
          description: 3 to 23 characters, once markup is removed.
          examples:
          - Household
        name_encrypted:
          type:
          - string
          - 'null'
          description: Kept, and never read.
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
        icon:
          type: string
          maxLength: 50
        kind:
          oneOf:
          - $ref: '#/components/schemas/CategoryKind'
          - type: 'null'
          description: If null, its parent's; failing that, each entry goes by its
            amount's sign.
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Home
        parent_id:
          type:
          - string
          - 'null'
          format: uuid
      required:
      - name
    NewEntry:
      type: object
      properties:
        date:
          type: string
          format: date
        description:
          type: string
          maxLength: 2000
          examples:
          - Weekly shop
        notes:
          type: string
          maxLength: 10000
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
          description: Negative for money going out.
          examples:
          - '-42.50'
        currency:
          type: string
          description: An ISO 4217 code. By default, the family's.
        minutes:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000
        category_id:
          type:
          - string
          - 'null'
          format: uuid
        category_name:
          type:
          - string
          - 'null'
          description: The same, by name or alias.
        create_category:
          type: boolean
          description: Make the `category_name` if it is new.
        tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Replaces the entry's tags.
        tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
          examples:
          - - Groceries
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Adds to the entry's tags.
        add_tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
        remove_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Takes these tags off.
        remove_tag_names:
          type: array
          items:
            type: string
          description: The same, by name or alias.
        create_tags:
          type: boolean
          description: Make the `tag_names` and `add_tag_names` that are new.
          examples:
          - true
        external_id:
          type:
          - string
          - 'null'
          description: Unique, so that a create can be retried.
        on_existing:
          allOf:
          - $ref: '#/components/schemas/OnExisting'
          description: For a create whose `external_id` is known. `update` sets the
            fields sent.
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
        user_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: A member. By default, the key's.
        metadata:
          oneOf:
          - $ref: '#/components/schemas/Metadata'
          - type: 'null'
          description: Up to 4 KiB, which is stored and given back.
        invoiced_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_by_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        account:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Such as a bank account or a card.
        merchant:
          type:
          - string
          - 'null'
          maxLength: 100
          description: Who was paid, or who paid. By default, it is read from the
            description.
      required:
      - date
    NewFolder:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Trips
        parent_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
      required:
      - name
    NewKey:
      type: object
      properties:
        name:
          type: string
          description: What the key is for.
          examples:
          - Shop
        scope:
          allOf:
          - $ref: '#/components/schemas/KeyScope'
          description: By default, `read`.
        permissions:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Each is `resource:action`. Null for all of the family's data.
          examples:
          - - entries:add
            - tags:*
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: By default, the maker's.
        rate_limit:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 2147483647
          description: Requests an hour. By default, the maker's.
          examples:
          - 1000
    NewMember:
      type: object
      properties:
        email:
          type: string
          examples:
          - partner@example.com
        role:
          allOf:
          - $ref: '#/components/schemas/MemberRole'
          description: By default, `editor`.
      required:
      - email
    NewProvisionedFamily:
      type: object
      properties:
        name:
          type: string
          examples:
          - Home
        currency:
          type: string
          description: That of new entries.
          examples:
          - EUR
        owner_email:
          type: string
          description: Its first member.
          examples:
          - owner@example.com
      required:
      - name
      - owner_email
    NewRule:
      type: object
      properties:
        name:
          type: string
          examples:
          - Supermarkets
        enabled:
          type: boolean
          examples:
          - true
        position:
          type: integer
          minimum: 0
          maximum: 1000000000
          description: Rules run from the lowest. By default, last.
        description_contains:
          type: array
          items:
            type: string
          description: Any of these, ignoring case and accents.
          examples:
          - - market
        words:
          type: array
          items:
            type: string
          description: Any of these phrases, as whole words, in the description or
            notes.
          examples:
          - []
        unless_words:
          type: array
          items:
            type: string
          description: None of these phrases.
          examples:
          - - stock market
        account:
          type:
          - string
          - 'null'
          description: Only this account's entries.
        merchant:
          type:
          - string
          - 'null'
          description: Only this merchant's entries.
        from:
          type:
          - string
          - 'null'
          format: date
          description: The first day, inclusive.
        to:
          type:
          - string
          - 'null'
          format: date
          description: The last day, inclusive.
        currency:
          type:
          - string
          - 'null'
          description: An ISO 4217 code.
        min_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        max_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        if_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: With its subcategories.
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          examples:
          - - '1'
        set_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: Where there is none, unless it may overwrite.
        overwrite_category:
          type: boolean
          examples:
          - false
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
          - Groceries
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: If a new tag has none, it gets the least used of ten.
          examples:
          - '#4da568'
        text_color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: Until it is set, black or white, to contrast with color.
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - shopping-cart
        description:
          type: string
          maxLength: 1000
        billable:
          type: boolean
          examples:
          - true
        archived:
          type: boolean
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Food shopping
        permissions:
          $ref: '#/components/schemas/PermissionsRequest'
        content:
          type:
          - array
          - 'null'
          maxItems: 200
          items:
            $ref: '#/components/schemas/BlockRequest'
          description: Its page. Null if only its owner may read it.
          examples:
          - - id: block_1
              type: text
              content: Keep the receipts.
      required:
      - name
    NewWebhook:
      type: object
      properties:
        url:
          type: string
          maxLength: 2000
          examples:
          - https://example.com/tagwell
        lists:
          type: array
          items:
            type: string
          description: Some of folders, tags, categories, rules, entries. By default,
            all. The key needs `view` for each.
          examples:
          - - entries
        enabled:
          type: boolean
          examples:
          - true
      required:
      - url
    OnExisting:
      type: string
      enum:
      - skip
      - update
    Operation:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        kind:
          $ref: '#/components/schemas/OperationKind'
        summary:
          type: string
          examples:
          - Deleted tag "Groceries"
        user_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: Null for a change made at the shell.
        created_at:
          type: string
          format: date-time
        undoable:
          type: boolean
          examples:
          - true
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
        undo_changed:
          type:
          - boolean
          - 'null'
          description: False if it was undone, but later changes had left the undo
            nothing to do.
      required:
      - id
      - kind
      - summary
      - user_id
      - created_at
      - undoable
      - undone_at
      - undo_changed
    OperationKind:
      type: string
      enum:
      - tag_delete
      - tag_merge
      - category_delete
      - category_merge
      - entry_delete
      - bulk_update
      - rule_run
      - import
    OperationList:
      type: object
      properties:
        operations:
          type: array
          items:
            $ref: '#/components/schemas/Operation'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - operations
      - pagination
    Outcome:
      type: object
      properties:
        matched:
          type: integer
        changed:
          type: integer
          description: Those that were not as wanted already.
      required:
      - matched
      - changed
    OwnFamily:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          examples:
          - Home
        currency:
          type: string
          description: That of new entries.
          examples:
          - EUR
        created_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - currency
      - created_at
    OwnFamilyChanges:
      type: object
      properties:
        name:
          type: string
          examples:
          - Home
        currency:
          type: string
          description: That of new entries.
          examples:
          - EUR
    OwnFamilyList:
      type: object
      properties:
        families:
          type: array
          items:
            $ref: '#/components/schemas/OwnFamily'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - families
      - pagination
    OwnFamilyUpdateRequest:
      type: object
      properties:
        family:
          $ref: '#/components/schemas/OwnFamilyChanges'
      required:
      - family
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
    Profile:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Visa
        format:
          type: string
        account:
          type:
          - string
          - 'null'
          description: For rows that name none.
        currency:
          type:
          - string
          - 'null'
        encoding:
          type:
          - string
          - 'null'
        sheet:
          type:
          - string
          - 'null'
        date_order:
          type:
          - string
          - 'null'
          description: dmy, mdy, ymd, or null while it is open.
        decimal:
          type:
          - string
          - 'null'
        sign:
          type:
          - string
          - 'null'
          description: 'The rule: written, direction, credit_marks, balance, wording.'
        negate:
          type:
          - boolean
          - 'null'
          description: Turn every sign.
        headers:
          type: array
          items:
            type: string
        columns:
          type: object
          additionalProperties: {}
          description: From a field to its column's header or number, or to null for
            none. Fields that are left out stay as they are. The fields are date,
            description, notes, category, parent_category, tags, amount, debit, credit,
            direction, fee, currency, minutes, hours, seconds, duration, start, end,
            break, account, balance, status, kind, merchant, user, external_id, source_url,
            tag, folder, color, icon.
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - format
      - account
      - currency
      - encoding
      - sheet
      - date_order
      - decimal
      - sign
      - negate
      - headers
      - columns
      - created_at
      - updated_at
    ProfileChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          examples:
          - Visa
        account:
          type:
          - string
          - 'null'
          description: For rows that name none.
        currency:
          type:
          - string
          - 'null'
        encoding:
          type:
          - string
          - 'null'
        sheet:
          type:
          - string
          - 'null'
        date_order:
          type:
          - string
          - 'null'
          description: dmy, mdy, ymd, or null while it is open.
        decimal:
          type:
          - string
          - 'null'
        negate:
          type:
          - boolean
          - 'null'
          description: Turn every sign.
        columns:
          type: object
          additionalProperties: {}
          description: From a field to its column's header or number, or to null for
            none. Fields that are left out stay as they are. The fields are date,
            description, notes, category, parent_category, tags, amount, debit, credit,
            direction, fee, currency, minutes, hours, seconds, duration, start, end,
            break, account, balance, status, kind, merchant, user, external_id, source_url,
            tag, folder, color, icon.
    ProfileList:
      type: object
      properties:
        import_profiles:
          type: array
          items:
            $ref: '#/components/schemas/Profile'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - import_profiles
      - pagination
    ProfileUpdateRequest:
      type: object
      properties:
        import_profile:
          $ref: '#/components/schemas/ProfileChanges'
      required:
      - import_profile
    ProvisionedFamily:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          examples:
          - Home
        currency:
          type: string
          description: That of new entries.
          examples:
          - EUR
        created_at:
          type: string
          format: date-time
        owner_email:
          type: string
          description: Its first member.
          examples:
          - owner@example.com
        key:
          $ref: '#/components/schemas/IssuedKey'
      required:
      - id
      - name
      - currency
      - created_at
      - owner_email
      - key
    ProvisionedFamilyCreateRequest:
      type: object
      properties:
        family:
          $ref: '#/components/schemas/NewProvisionedFamily'
      required:
      - family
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
    ReviewAcceptRequest:
      type: object
      properties:
        min_confidence:
          type: number
          minimum: 0
          maximum: 1
          description: Of an entry's best category.
        filter:
          allOf:
          - $ref: '#/components/schemas/EntryFilter'
          examples:
          - search: market
        dry_run:
          type: boolean
          description: Only count.
    ReviewGroup:
      type: object
      properties:
        label:
          type: string
          description: The merchant, or else a description.
        merchant:
          type:
          - string
          - 'null'
          examples:
          - Corner Market
        entries:
          type: integer
        amounts:
          allOf:
          - $ref: '#/components/schemas/Amounts'
          description: By currency.
          examples:
          - USD: '-42.50'
        entry_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: Newest first.
        categories:
          type: array
          items:
            $ref: '#/components/schemas/SuggestedCategory'
        tags:
          type: array
          items:
            $ref: '#/components/schemas/SuggestedTag'
      required:
      - label
      - merchant
      - entries
      - amounts
      - entry_ids
      - categories
      - tags
    ReviewGroupList:
      type: object
      properties:
        groups:
          type: array
          items:
            $ref: '#/components/schemas/ReviewGroup'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - groups
      - pagination
    Rule:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          examples:
          - Supermarkets
        enabled:
          type: boolean
          examples:
          - true
        position:
          type: integer
          minimum: 0
          maximum: 1000000000
          description: Rules run from the lowest. By default, last.
        description_contains:
          type: array
          items:
            type: string
          description: Any of these, ignoring case and accents.
          examples:
          - - market
        words:
          type: array
          items:
            type: string
          description: Any of these phrases, as whole words, in the description or
            notes.
          examples:
          - []
        unless_words:
          type: array
          items:
            type: string
          description: None of these phrases.
          examples:
          - - stock market
        account:
          type:
          - string
          - 'null'
          description: Only this account's entries.
        merchant:
          type:
          - string
          - 'null'
          description: Only this merchant's entries.
        from:
          type:
          - string
          - 'null'
          format: date
          description: The first day, inclusive.
        to:
          type:
          - string
          - 'null'
          format: date
          description: The last day, inclusive.
        currency:
          type:
          - string
          - 'null'
          description: An ISO 4217 code.
        min_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        max_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        if_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: With its subcategories.
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          examples:
          - - '1'
        set_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: Where there is none, unless it may overwrite.
        overwrite_category:
          type: boolean
          examples:
          - false
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - enabled
      - position
      - description_contains
      - words
      - unless_words
      - account
      - merchant
      - from
      - to
      - currency
      - min_amount
      - max_amount
      - if_category_id
      - add_tag_ids
      - set_category_id
      - overwrite_category
      - created_at
      - updated_at
    RuleChanges:
      type: object
      properties:
        name:
          type: string
          examples:
          - Supermarkets
        enabled:
          type: boolean
          examples:
          - true
        position:
          type: integer
          minimum: 0
          maximum: 1000000000
          description: Rules run from the lowest. By default, last.
        description_contains:
          type: array
          items:
            type: string
          description: Any of these, ignoring case and accents.
          examples:
          - - market
        words:
          type: array
          items:
            type: string
          description: Any of these phrases, as whole words, in the description or
            notes.
          examples:
          - []
        unless_words:
          type: array
          items:
            type: string
          description: None of these phrases.
          examples:
          - - stock market
        account:
          type:
          - string
          - 'null'
          description: Only this account's entries.
        merchant:
          type:
          - string
          - 'null'
          description: Only this merchant's entries.
        from:
          type:
          - string
          - 'null'
          format: date
          description: The first day, inclusive.
        to:
          type:
          - string
          - 'null'
          format: date
          description: The last day, inclusive.
        currency:
          type:
          - string
          - 'null'
          description: An ISO 4217 code.
        min_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        max_amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
        if_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: With its subcategories.
        add_tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          examples:
          - - '1'
        set_category_id:
          type:
          - string
          - 'null'
          format: uuid
          description: Where there is none, unless it may overwrite.
        overwrite_category:
          type: boolean
          examples:
          - false
    RuleCreateRequest:
      type: object
      properties:
        rule:
          $ref: '#/components/schemas/NewRule'
      required:
      - rule
    RuleList:
      type: object
      properties:
        rules:
          type: array
          items:
            $ref: '#/components/schemas/Rule'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - rules
      - pagination
    RuleRunRequest:
      type: object
      properties:
        filter:
          allOf:
          - $ref: '#/components/schemas/EntryFilter'
          examples:
          - search: market
        dry_run:
          type: boolean
          description: Only count.
    RuleUpdateRequest:
      type: object
      properties:
        rule:
          $ref: '#/components/schemas/RuleChanges'
      required:
      - rule
    SimilarEntry:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        date:
          type: string
          format: date
        description:
          type: string
          examples:
          - CORNER MARKET 0412
      required:
      - id
      - date
      - description
    SplitPartRequest:
      type: object
      description: What a part leaves out comes from the entry.
      properties:
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]{1,4})?$
          examples:
          - '-21.25'
        minutes:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000
        category_id:
          type:
          - string
          - 'null'
          format: uuid
        category_name:
          type:
          - string
          - 'null'
          description: Or by name or alias.
        tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
        tag_names:
          type: array
          items:
            type: string
        create_tags:
          type: boolean
        create_category:
          type: boolean
        notes:
          type: string
          maxLength: 10000
    SuggestedCategory:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type: string
          examples:
          - Groceries
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: How likely it is to be right.
          examples:
          - 0.93
      required:
      - id
      - name
      - confidence
    SuggestedTag:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          examples:
          - weekly shop
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: How likely it is to be right.
          examples:
          - 0.81
      required:
      - id
      - name
      - confidence
    Suggestion:
      type: object
      properties:
        categories:
          type: array
          items:
            $ref: '#/components/schemas/SuggestedCategory'
          description: Up to three, the best first.
        tags:
          type: array
          items:
            $ref: '#/components/schemas/SuggestedTag'
          description: Those worth adding.
        similar:
          type: array
          items:
            $ref: '#/components/schemas/SimilarEntry'
          description: Up to three entries that explain them.
      required:
      - categories
      - tags
      - similar
    Sum:
      type: object
      properties:
        entries:
          type: integer
        minutes:
          type: integer
        amounts:
          allOf:
          - $ref: '#/components/schemas/Amounts'
          description: By currency.
          examples:
          - USD: '-42.50'
      required:
      - entries
      - minutes
      - amounts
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
          examples:
          - Groceries
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: If a new tag has none, it gets the least used of ten.
          examples:
          - '#4da568'
        text_color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: Until it is set, black or white, to contrast with color.
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - shopping-cart
        description:
          type: string
          maxLength: 1000
        billable:
          type: boolean
          examples:
          - true
        archived:
          type: boolean
        system:
          type: boolean
          description: The API can't change or delete such a tag.
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Food shopping
        entries_count:
          type: integer
        short_id:
          type: string
          description: Its page is at /t/{short_id}.
          examples:
          - k3Xp9aQ2mZ
        permissions:
          $ref: '#/components/schemas/Permissions'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        owner:
          oneOf:
          - $ref: '#/components/schemas/User'
          - type: 'null'
        content:
          type:
          - array
          - 'null'
          maxItems: 200
          items:
            $ref: '#/components/schemas/Block'
          description: Its page. Null if only its owner may read it.
          examples:
          - - id: block_1
              type: text
              content: Keep the receipts.
      required:
      - id
      - name
      - color
      - text_color
      - icon
      - description
      - billable
      - archived
      - system
      - folder_id
      - aliases
      - entries_count
      - short_id
      - permissions
      - created_at
      - updated_at
      - owner
      - content
    TagBulkDeleteRequest:
      type: object
      properties:
        tag_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
      required:
      - tag_ids
    TagBulkRequest:
      type: object
      properties:
        tags:
          type: array
          items:
            $ref: '#/components/schemas/NewTag'
        skip_existing:
          type: boolean
          description: Leave out names that are taken.
      required:
      - tags
    TagChanges:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          examples:
          - Groceries
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: If a new tag has none, it gets the least used of ten.
          examples:
          - '#4da568'
        text_color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: Until it is set, black or white, to contrast with color.
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - shopping-cart
        description:
          type: string
          maxLength: 1000
        billable:
          type: boolean
          examples:
          - true
        archived:
          type: boolean
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Food shopping
        permissions:
          $ref: '#/components/schemas/PermissionsRequest'
        content:
          type:
          - array
          - 'null'
          maxItems: 200
          items:
            $ref: '#/components/schemas/BlockRequest'
          description: Its page. Null if only its owner may read it.
          examples:
          - - id: block_1
              type: text
              content: Keep the receipts.
    TagCreateRequest:
      type: object
      properties:
        tag:
          $ref: '#/components/schemas/NewTag'
      required:
      - tag
    TagMergeRequest:
      type: object
      properties:
        source_ids:
          type: array
          items:
            type: string
            pattern: ^[0-9]+$
          description: The tags to merge into this one.
      required:
      - source_ids
    TagSummary:
      type: object
      description: A tag as lists show it.
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        name:
          type: string
          minLength: 1
          maxLength: 255
          examples:
          - Groceries
        color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: If a new tag has none, it gets the least used of ten.
          examples:
          - '#4da568'
        text_color:
          type: string
          pattern: ^#[0-9a-fA-F]{6}$
          description: Until it is set, black or white, to contrast with color.
        icon:
          type: string
          description: The name of a Lucide icon, or empty.
          examples:
          - shopping-cart
        description:
          type: string
          maxLength: 1000
        billable:
          type: boolean
          examples:
          - true
        archived:
          type: boolean
        system:
          type: boolean
          description: The API can't change or delete such a tag.
        folder_id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
        aliases:
          type: array
          items:
            type: string
          description: Other names that find it.
          examples:
          - - Food shopping
        entries_count:
          type: integer
        short_id:
          type: string
          description: Its page is at /t/{short_id}.
          examples:
          - k3Xp9aQ2mZ
        permissions:
          $ref: '#/components/schemas/Permissions'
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
      - text_color
      - icon
      - description
      - billable
      - archived
      - system
      - folder_id
      - aliases
      - entries_count
      - short_id
      - permissions
      - created_at
      - updated_at
    TagSummaryList:
      type: array
      items:
        $ref: '#/components/schemas/TagSummary'
    TagUpdateRequest:
      type: object
      properties:
        tag:
          $ref: '#/components/schemas/TagChanges'
      required:
      - tag
    TextFormat:
      type: object
      properties:
        bold:
          type: boolean
        italic:
          type: boolean
    Totals:
      type: object
      properties:
        total:
          $ref: '#/components/schemas/Sum'
        groups:
          type: array
          items:
            $ref: '#/components/schemas/TotalsGroup'
      required:
      - total
      - groups
    TotalsGroup:
      type: object
      description: Has the keys that `group_by` names. Null is the group of the rest.
      properties:
        entries:
          type: integer
        minutes:
          type: integer
        amounts:
          allOf:
          - $ref: '#/components/schemas/Amounts'
          description: By currency.
          examples:
          - USD: '-42.50'
        tag:
          oneOf:
          - $ref: '#/components/schemas/Label'
          - type: 'null'
        folder:
          oneOf:
          - $ref: '#/components/schemas/Label'
          - type: 'null'
        category:
          oneOf:
          - $ref: '#/components/schemas/Label'
          - type: 'null'
        month:
          type: string
          examples:
          - 2024-01
        kind:
          oneOf:
          - $ref: '#/components/schemas/TotalsGroupKind'
          - type: 'null'
        account:
          type:
          - string
          - 'null'
          examples:
          - Current account
        user:
          oneOf:
          - $ref: '#/components/schemas/Label'
          - type: 'null'
        day:
          type: string
          format: date
        week:
          type: string
          description: An ISO week.
          examples:
          - 2024-W01
        year:
          type: string
          examples:
          - '2024'
        merchant:
          type:
          - string
          - 'null'
          examples:
          - Blue Bottle
      required:
      - entries
      - minutes
      - amounts
    TotalsGroupKind:
      type: string
      enum:
      - expense
      - income
      - transfer
    Transfer:
      type: object
      properties:
        from_id:
          type: string
          pattern: ^[0-9]+$
          description: The entry of the money going out.
        to_id:
          type: string
          pattern: ^[0-9]+$
          description: The entry of the money coming in.
      required:
      - from_id
      - to_id
    Transfers:
      type: object
      properties:
        transfers:
          type: array
          items:
            $ref: '#/components/schemas/Transfer'
          description: Newest first.
      required:
      - transfers
    UsedProfile:
      type: object
      properties:
        id:
          type:
          - string
          - 'null'
          pattern: ^[0-9]+$
          description: Null for one that a dry run would make.
        name:
          type: string
      required:
      - id
      - name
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
    ValidationError:
      type: object
      properties:
        error:
          type: string
          description: The message or, for a fault of the key, the code.
        code:
          $ref: '#/components/schemas/ErrorCode'
        message:
          type: string
          description: For a person to read.
        details:
          $ref: '#/components/schemas/ErrorDetails'
      required:
      - error
      - code
      - message
      - details
    Webhook:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        url:
          type: string
          maxLength: 2000
          examples:
          - https://example.com/tagwell
        lists:
          type: array
          items:
            type: string
          description: Some of folders, tags, categories, rules, entries. By default,
            all. The key needs `view` for each.
          examples:
          - - entries
        enabled:
          type: boolean
          examples:
          - true
        disabled_reason:
          type:
          - string
          - 'null'
          description: Why Tagwell disabled it.
        retry_at:
          type:
          - string
          - 'null'
          format: date-time
          description: The next try, while deliveries fail.
        user:
          $ref: '#/components/schemas/User'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - url
      - lists
      - enabled
      - disabled_reason
      - retry_at
      - user
      - created_at
      - updated_at
    WebhookChanges:
      type: object
      properties:
        url:
          type: string
          maxLength: 2000
          examples:
          - https://example.com/tagwell
        lists:
          type: array
          items:
            type: string
          description: Some of folders, tags, categories, rules, entries. By default,
            all. The key needs `view` for each.
          examples:
          - - entries
        enabled:
          type: boolean
          examples:
          - true
    WebhookCreateRequest:
      type: object
      properties:
        webhook:
          $ref: '#/components/schemas/NewWebhook'
      required:
      - webhook
    WebhookList:
      type: object
      properties:
        webhooks:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
        pagination:
          $ref: '#/components/schemas/Pagination'
      required:
      - webhooks
      - pagination
    WebhookUpdateRequest:
      type: object
      properties:
        webhook:
          $ref: '#/components/schemas/WebhookChanges'
      required:
      - webhook
    WebhookWithSecret:
      type: object
      properties:
        id:
          type: string
          pattern: ^[0-9]+$
        url:
          type: string
          maxLength: 2000
          examples:
          - https://example.com/tagwell
        lists:
          type: array
          items:
            type: string
          description: Some of folders, tags, categories, rules, entries. By default,
            all. The key needs `view` for each.
          examples:
          - - entries
        enabled:
          type: boolean
          examples:
          - true
        disabled_reason:
          type:
          - string
          - 'null'
          description: Why Tagwell disabled it.
        retry_at:
          type:
          - string
          - 'null'
          format: date-time
          description: The next try, while deliveries fail.
        user:
          $ref: '#/components/schemas/User'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        secret:
          type: string
          description: Checks signatures. It is shown only this once.
      required:
      - id
      - url
      - lists
      - enabled
      - disabled_reason
      - retry_at
      - user
      - created_at
      - updated_at
      - secret
    WriteAccess:
      type: string
      enum:
      - owner
      - family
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
