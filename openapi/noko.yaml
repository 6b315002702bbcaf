openapi: 3.1.0
info:
  title: Tagwell for Noko clients
  version: 1.2.0
  license:
    name: MIT
    identifier: MIT
  description: The routes of Noko's API, over the same data and keys as the native
    API.
paths:
  /v2/current_user:
    get:
      operationId: current_user_retrieve
      summary: Read the key's own user
      tags:
      - current_user
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UserDetail'
              example:
                id: 1
                email: owner@example.com
                first_name: ''
                last_name: ''
                profile_image_url: null
                url: https://tags.example.com/v2/users/1
                state: active
                role: coworker
                entries_url: https://tags.example.com/v2/users/1/entries
                created_at: '2024-01-10T08:00:00Z'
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
  /v2/current_user/entries:
    get:
      operationId: current_user_entries_list
      summary: List the entries of the key's own user
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: tag_filter_type
        schema:
          type: string
          enum:
          - and
          - combination of
          default: and
        description: All of `tag_ids`, or any of them.
      - in: query
        name: user_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: project_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: import_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: invoice_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No entry has an invoice.
      - in: query
        name: approved_by_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: description
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: Inclusive, as all are.
      - in: query
        name: to
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_from
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_to
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_from
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_to
        schema:
          type: string
          format: date
      - in: query
        name: updated_from
        schema:
          type: string
          format: date-time
      - in: query
        name: updated_to
        schema:
          type: string
          format: date-time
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - current_user
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
              - id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
      - entries:view
  /v2/entries:
    get:
      operationId: entries_list
      summary: List entries
      parameters:
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: tag_filter_type
        schema:
          type: string
          enum:
          - and
          - combination of
          default: and
        description: All of `tag_ids`, or any of them.
      - in: query
        name: user_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: project_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: import_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: invoice_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No entry has an invoice.
      - in: query
        name: approved_by_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: description
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: Inclusive, as all are.
      - in: query
        name: to
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_from
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_to
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_from
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_to
        schema:
          type: string
          format: date
      - in: query
        name: updated_from
        schema:
          type: string
          format: date-time
      - in: query
        name: updated_to
        schema:
          type: string
          format: date-time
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - entries
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
              - id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
      - entries:view
    post:
      operationId: entries_create
      summary: Create an entry
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewEntry'
            example:
              date: '2024-01-10'
              minutes: 60
              description: 'Weekly #meeting'
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '201':
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
            Location:
              schema:
                type: string
              description: The new entry's `url`.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
          description: Created.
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
      - entries:add
  /v2/entries/{id}:
    get:
      operationId: entries_retrieve
      summary: Read an entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - entries
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
          $ref: '#/components/responses/NotFound'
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
          type: integer
          minimum: 1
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
              $ref: '#/components/schemas/EntryChanges'
            example:
              minutes: 60
              description: 'Weekly #meeting'
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
              example:
                id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
    delete:
      operationId: entries_destroy
      summary: Delete an entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - entries
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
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
      - entries:delete
  /v2/entries/{id}/approved:
    put:
      operationId: entries_approved
      summary: Approve an entry
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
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
              $ref: '#/components/schemas/ApprovalRequest'
            example: {}
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
          headers:
            X-RateLimit-Limit:
              $ref: '#/components/headers/X-RateLimit-Limit'
            X-RateLimit-Remaining:
              $ref: '#/components/headers/X-RateLimit-Remaining'
            X-RateLimit-Reset:
              $ref: '#/components/headers/X-RateLimit-Reset'
        '400':
          $ref: '#/components/responses/BadRequestOrInvalidOrAlreadyApproved'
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
  /v2/entries/{id}/invoiced_outside_of_freckle:
    put:
      operationId: entries_invoiced_outside_of_freckle
      summary: Mark an entry as invoiced
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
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
              $ref: '#/components/schemas/InvoicingRequest'
            example:
              date: '2024-01-10'
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/entries/{id}/marked_as_invoiced:
    put:
      operationId: entries_marked_as_invoiced
      summary: Mark an entry as invoiced
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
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
              $ref: '#/components/schemas/InvoicingRequest'
            example:
              date: '2024-01-10'
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/entries/{id}/unapproved:
    put:
      operationId: entries_unapproved
      summary: Take an entry's approval back
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - entries
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/entries/approved:
    put:
      operationId: entries_bulk_approve
      description: An entry that is already approved keeps its approval.
      summary: Approve many entries
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BulkApprovalRequest'
            example:
              entry_ids:
              - 1
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/entries/marked_as_invoiced:
    put:
      operationId: entries_bulk_invoice
      summary: Mark many entries as invoiced
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BulkInvoicingRequest'
            example:
              entry_ids:
              - 1
              date: '2024-01-10'
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/entries/unapproved:
    put:
      operationId: entries_bulk_unapprove
      summary: Take many entries' approval back
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryIdsRequest'
            example:
              entry_ids:
              - 1
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '204':
          description: Done, with no body.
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
      - entries:change
  /v2/imports/{id}:
    get:
      operationId: imports_retrieve
      summary: Read an import
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - imports
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
              example:
                id: 1
                url: https://tags.example.com/v2/imports/1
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
      - entries:view
      - operations:view
  /v2/projects:
    get:
      operationId: projects_list
      summary: List projects
      parameters:
      - in: query
        name: name
        schema:
          type: string
        description: Part of the name, in any case.
      - in: query
        name: enabled
        schema:
          type: boolean
        description: Every project is.
      - in: query
        name: billable
        schema:
          type: boolean
        description: Every project is.
      - in: query
        name: billing_increment
        schema:
          type: string
          pattern: ^[0-9]+$
        description: Every project's is 1.
      - in: query
        name: project_group_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No project has a group.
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - projects
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectDetailList'
              example:
              - id: 1
                name: Groceries
                billing_increment: 1
                enabled: true
                billable: true
                color: '#4da568'
                url: https://tags.example.com/v2/projects/1
                description: null
                group: null
                minutes: 1
                billable_minutes: 1
                unbillable_minutes: 1
                invoiced_minutes: 1
                remaining_minutes: null
                budgeted_minutes: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                participants:
                - id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                entries: 1
                entries_url: https://tags.example.com/v2/projects/1/entries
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
      - entries:view
      - categories:view
  /v2/projects/{id}:
    get:
      operationId: projects_retrieve
      summary: Read a project
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - projects
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectDetail'
              example:
                id: 1
                name: Groceries
                billing_increment: 1
                enabled: true
                billable: true
                color: '#4da568'
                url: https://tags.example.com/v2/projects/1
                description: null
                group: null
                minutes: 1
                billable_minutes: 1
                unbillable_minutes: 1
                invoiced_minutes: 1
                remaining_minutes: null
                budgeted_minutes: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                participants:
                - id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                entries: 1
                entries_url: https://tags.example.com/v2/projects/1/entries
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
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/RateLimited'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      x-permissions:
      - entries:view
      - categories:view
  /v2/projects/{id}/entries:
    get:
      operationId: projects_entries_list
      summary: List a project's entries
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: tag_filter_type
        schema:
          type: string
          enum:
          - and
          - combination of
          default: and
        description: All of `tag_ids`, or any of them.
      - in: query
        name: user_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: project_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: import_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: invoice_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No entry has an invoice.
      - in: query
        name: approved_by_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: description
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: Inclusive, as all are.
      - in: query
        name: to
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_from
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_to
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_from
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_to
        schema:
          type: string
          format: date
      - in: query
        name: updated_from
        schema:
          type: string
          format: date-time
      - in: query
        name: updated_to
        schema:
          type: string
          format: date-time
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - projects
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
              - id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
      - entries:view
  /v2/tags:
    get:
      operationId: tags_list
      summary: List tags
      parameters:
      - in: query
        name: name
        schema:
          type: string
        description: Part of the name, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TagList'
              example:
              - id: 1
                name: Groceries
                billable: true
                formatted_name: '#Groceries'
                url: https://tags.example.com/v2/tags/1
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                entries: 1
                entries_url: https://tags.example.com/v2/tags/1/entries
                merge_url: https://tags.example.com/v2/tags/1/merge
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
      description: A name that is taken, or can't be a tag's, is left out.
      summary: Create tags
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagNamesRequest'
            example:
              names:
              - meeting
              - lunch*
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Tag'
              example:
              - id: 1
                name: Groceries
                billable: true
                formatted_name: '#Groceries'
                url: https://tags.example.com/v2/tags/1
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                entries: 1
                entries_url: https://tags.example.com/v2/tags/1/entries
                merge_url: https://tags.example.com/v2/tags/1/merge
                created_at: '2024-01-10T08:00:00Z'
                updated_at: '2024-01-10T08:00:00Z'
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
  /v2/tags/{id}:
    get:
      operationId: tags_retrieve
      summary: Read a tag
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 1
                name: Groceries
                billable: true
                formatted_name: '#Groceries'
                url: https://tags.example.com/v2/tags/1
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                entries: 1
                entries_url: https://tags.example.com/v2/tags/1/entries
                merge_url: https://tags.example.com/v2/tags/1/merge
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
          type: integer
          minimum: 1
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
              $ref: '#/components/schemas/TagNameChanges'
            example:
              name: lunch*
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tag'
              example:
                id: 1
                name: Groceries
                billable: true
                formatted_name: '#Groceries'
                url: https://tags.example.com/v2/tags/1
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                entries: 1
                entries_url: https://tags.example.com/v2/tags/1/entries
                merge_url: https://tags.example.com/v2/tags/1/merge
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
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: An `ETag`. Refuse if the object has changed since.
      tags:
      - tags
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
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
  /v2/tags/{id}/entries:
    get:
      operationId: tags_entries_list
      summary: List a tag's entries
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: tag_filter_type
        schema:
          type: string
          enum:
          - and
          - combination of
          default: and
        description: All of `tag_ids`, or any of them.
      - in: query
        name: user_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: project_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: import_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: invoice_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No entry has an invoice.
      - in: query
        name: approved_by_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: description
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: Inclusive, as all are.
      - in: query
        name: to
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_from
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_to
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_from
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_to
        schema:
          type: string
          format: date
      - in: query
        name: updated_from
        schema:
          type: string
          format: date-time
      - in: query
        name: updated_to
        schema:
          type: string
          format: date-time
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - tags
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
              - id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
      - entries:view
  /v2/tags/{id}/merge:
    put:
      operationId: tags_merge
      summary: Merge another tag into this one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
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
              tag_id: 2
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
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
      - tags:delete
  /v2/tags/delete:
    put:
      operationId: tags_delete_put
      description: Skips each tag that is missing or can't be deleted. `DELETE` works
        here too.
      summary: Delete many tags
      tags:
      - tags
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TagIdsRequest'
            example:
              tag_ids:
              - 1
        required: true
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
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
      - tags:delete
  /v2/users:
    get:
      operationId: users_list
      summary: List users
      parameters:
      - in: query
        name: name
        schema:
          type: string
        description: Part of it, in any case or accent.
      - in: query
        name: email
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: role
        schema:
          type: string
          enum:
          - supervisor
          - leader
          - coworker
          - contractor
      - in: query
        name: state
        schema:
          type: string
          enum:
          - active
          - disabled
          - pending
          - suspended
          - all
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - users
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UserDetailList'
              example:
              - id: 1
                email: owner@example.com
                first_name: ''
                last_name: ''
                profile_image_url: null
                url: https://tags.example.com/v2/users/1
                state: active
                role: coworker
                entries_url: https://tags.example.com/v2/users/1/entries
                created_at: '2024-01-10T08:00:00Z'
          description: Done.
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
            Link:
              $ref: '#/components/headers/Link'
            X-Total-Count:
              $ref: '#/components/headers/X-Total-Count'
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
      - entries:view
  /v2/users/{id}:
    get:
      operationId: users_retrieve
      summary: Read a user
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - users
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UserDetail'
              example:
                id: 1
                email: owner@example.com
                first_name: ''
                last_name: ''
                profile_image_url: null
                url: https://tags.example.com/v2/users/1
                state: active
                role: coworker
                entries_url: https://tags.example.com/v2/users/1/entries
                created_at: '2024-01-10T08:00:00Z'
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
      - entries:view
  /v2/users/{id}/entries:
    get:
      operationId: users_entries_list
      summary: List a user's entries
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          minimum: 1
        required: true
      - in: query
        name: tag_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: tag_filter_type
        schema:
          type: string
          enum:
          - and
          - combination of
          default: and
        description: All of `tag_ids`, or any of them.
      - in: query
        name: user_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: project_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: import_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: invoice_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: No entry has an invoice.
      - in: query
        name: approved_by_ids
        schema:
          type: string
          pattern: ^[0-9]+(,[0-9]+)*$
        description: Ids, joined by commas.
      - in: query
        name: description
        schema:
          type: string
        description: Part of it, in any case.
      - in: query
        name: billable
        schema:
          type: boolean
      - in: query
        name: invoiced
        schema:
          type: boolean
      - in: query
        name: from
        schema:
          type: string
          format: date
        description: Inclusive, as all are.
      - in: query
        name: to
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_from
        schema:
          type: string
          format: date
      - in: query
        name: invoiced_at_to
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_from
        schema:
          type: string
          format: date
      - in: query
        name: approved_at_to
        schema:
          type: string
          format: date
      - in: query
        name: updated_from
        schema:
          type: string
          format: date-time
      - in: query
        name: updated_to
        schema:
          type: string
          format: date-time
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
        description: By default 30. More than 1,000 is lowered.
      - in: header
        name: If-None-Match
        schema:
          type: string
        description: An `ETag`. Answer 304 if it is still current.
      tags:
      - users
      security:
      - NokoToken: []
      - FreckleToken: []
      - Bearer: []
      - Basic: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntryList'
              example:
              - id: 1
                date: '2024-01-10'
                user:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                billable: true
                minutes: 60
                description: 'Weekly #meeting'
                project:
                  id: 1
                  name: Groceries
                  billing_increment: 1
                  enabled: true
                  billable: true
                  color: '#4da568'
                  url: https://tags.example.com/v2/projects/1
                tags:
                - id: 1
                  name: Groceries
                  billable: true
                  formatted_name: '#Groceries'
                  url: https://tags.example.com/v2/tags/1
                source_url: null
                invoiced_at: null
                invoice: null
                import:
                  id: 1
                  url: https://tags.example.com/v2/imports/1
                approved_at: null
                approved_by:
                  id: 1
                  email: owner@example.com
                  first_name: ''
                  last_name: ''
                  profile_image_url: null
                  url: https://tags.example.com/v2/users/1
                url: https://tags.example.com/v2/entries/1
                invoiced_outside_of_freckle_url: https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
                invoiced_outside_of_noko_url: https://tags.example.com/v2/entries/1/marked_as_invoiced
                approved_url: https://tags.example.com/v2/entries/1/approved
                unapproved_url: https://tags.example.com/v2/entries/1/unapproved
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
      - entries:view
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
            message: JSON Parsing Error
    BadRequestOrInvalid:
      description: 'The request can''t be read. Or: A field or parameter breaks a
        rule.'
      content:
        application/json:
          schema:
            anyOf:
            - $ref: '#/components/schemas/ValidationError'
            - $ref: '#/components/schemas/Error'
          example:
            message: Validation Failed
            errors:
            - resource: Entry
              field: name
              code: missing_field
    BadRequestOrInvalidOrAlreadyApproved:
      description: 'The request can''t be read. Or: A field or parameter breaks a
        rule. Or: It is already approved.'
      content:
        application/json:
          schema:
            anyOf:
            - $ref: '#/components/schemas/ApprovalError'
            - $ref: '#/components/schemas/ValidationError'
            - $ref: '#/components/schemas/Error'
          example:
            message: Validation Failed
            errors:
            - resource: Entry
              field: base
              code: already_approved
    Conflict:
      description: Another change stands in the way.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            message: The change clashes with another one made at the same moment
    Forbidden:
      description: The key or its member may not do this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            message: This action requires the 'read_write' scope
    InternalError:
      description: The server failed. Its log has the cause.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            message: Failed to answer the request
    NotFound:
      description: The family has nothing by this id.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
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
            message: The tag has changed since it was read
    RateLimited:
      description: The key has used up its requests for this hour.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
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
            message: The body is larger than the limit of 4 MiB
    Unauthorized:
      description: The key is missing, unknown, expired or revoked.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            message: The request has no key
    Unavailable:
      description: The database is busy or down.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
          example:
            message: The database is busy, full or down. Try again shortly
      headers:
        Retry-After:
          $ref: '#/components/headers/Retry-After'
  schemas:
    ApprovalError:
      type: object
      properties:
        message:
          type: string
        errors:
          type: array
          items:
            $ref: '#/components/schemas/ApprovalFault'
      required:
      - message
      - errors
    ApprovalFault:
      type: object
      properties:
        resource:
          type: string
        field:
          type: string
        code:
          $ref: '#/components/schemas/ApprovalFaultCode'
      required:
      - resource
      - field
      - code
    ApprovalFaultCode:
      type: string
      enum:
      - already_approved
    ApprovalRequest:
      type: object
      properties:
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
          description: By default, now.
    BulkApprovalRequest:
      type: object
      properties:
        entry_ids:
          type: array
          items:
            type: integer
            minimum: 1
          description: An id that names no time entry is passed over.
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
          description: By default, now.
      required:
      - entry_ids
    BulkInvoicingRequest:
      type: object
      properties:
        entry_ids:
          type: array
          items:
            type: integer
            minimum: 1
          description: An id that names no time entry is passed over.
        date:
          type: string
          format: date
      required:
      - date
      - entry_ids
    Entry:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
        date:
          type: string
          format: date
        user:
          oneOf:
          - $ref: '#/components/schemas/User'
          - type: 'null'
        billable:
          type: boolean
          examples:
          - true
        minutes:
          type: integer
          minimum: 0
          maximum: 1000000
          examples:
          - 60
        description:
          type: string
          maxLength: 2000
          description: Each hashtag tags the entry, and makes its tag if that is new.
          examples:
          - 'Weekly #meeting'
        project:
          oneOf:
          - $ref: '#/components/schemas/Project'
          - type: 'null'
        tags:
          type: array
          items:
            $ref: '#/components/schemas/TagSummary'
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
        invoiced_at:
          type:
          - string
          - 'null'
          format: date-time
        invoice:
          type: 'null'
        import:
          oneOf:
          - $ref: '#/components/schemas/Import'
          - type: 'null'
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
        approved_by:
          oneOf:
          - $ref: '#/components/schemas/User'
          - type: 'null'
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/entries/1
        invoiced_outside_of_freckle_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/entries/1/invoiced_outside_of_freckle
        invoiced_outside_of_noko_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/entries/1/marked_as_invoiced
        approved_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/entries/1/approved
        unapproved_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/entries/1/unapproved
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - date
      - user
      - billable
      - minutes
      - description
      - project
      - tags
      - source_url
      - invoiced_at
      - invoice
      - import
      - approved_at
      - approved_by
      - url
      - invoiced_outside_of_freckle_url
      - invoiced_outside_of_noko_url
      - approved_url
      - unapproved_url
      - created_at
      - updated_at
    EntryChanges:
      type: object
      properties:
        date:
          type: string
          format: date
        user_id:
          type:
          - integer
          - 'null'
          minimum: 1
          description: A member. By default, the key's.
        minutes:
          type: integer
          minimum: 0
          maximum: 1000000
          examples:
          - 60
        description:
          type: string
          maxLength: 2000
          description: Each hashtag tags the entry, and makes its tag if that is new.
          examples:
          - 'Weekly #meeting'
        project_id:
          type:
          - integer
          - 'null'
          minimum: 1
        project_name:
          type: string
          description: Makes the project if it is new.
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
    EntryIdsRequest:
      type: object
      properties:
        entry_ids:
          type: array
          items:
            type: integer
            minimum: 1
          description: An id that names no time entry is passed over.
      required:
      - entry_ids
    EntryList:
      type: array
      items:
        $ref: '#/components/schemas/Entry'
    Error:
      type: object
      properties:
        message:
          type: string
      required:
      - message
    Fault:
      type: object
      properties:
        resource:
          type: string
        field:
          type: string
        code:
          $ref: '#/components/schemas/FaultCode'
      required:
      - resource
      - field
      - code
    FaultCode:
      type: string
      enum:
      - already_exists
      - invalid
      - missing
      - missing_field
      - not_deletable
    Import:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/imports/1
      required:
      - id
      - url
    InvoicingRequest:
      type: object
      properties:
        date:
          type: string
          format: date
      required:
      - date
    NewEntry:
      type: object
      properties:
        date:
          type: string
          format: date
        user_id:
          type:
          - integer
          - 'null'
          minimum: 1
          description: A member. By default, the key's.
        minutes:
          type: integer
          minimum: 0
          maximum: 1000000
          examples:
          - 60
        description:
          type: string
          maxLength: 2000
          description: Each hashtag tags the entry, and makes its tag if that is new.
          examples:
          - 'Weekly #meeting'
        project_id:
          type:
          - integer
          - 'null'
          minimum: 1
        project_name:
          type: string
          description: Makes the project if it is new.
        source_url:
          type:
          - string
          - 'null'
          maxLength: 2000
      required:
      - date
      - minutes
    Project:
      type: object
      description: A category.
      properties:
        id:
          type: integer
          minimum: 1
        name:
          type: string
        billing_increment:
          type: integer
          examples:
          - 1
        enabled:
          type: boolean
          examples:
          - true
        billable:
          type: boolean
          examples:
          - true
        color:
          type: string
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/projects/1
      required:
      - id
      - name
      - billing_increment
      - enabled
      - billable
      - color
      - url
    ProjectDetail:
      type: object
      description: A category, with the totals of its own time entries.
      properties:
        id:
          type: integer
          minimum: 1
        name:
          type: string
        billing_increment:
          type: integer
          examples:
          - 1
        enabled:
          type: boolean
          examples:
          - true
        billable:
          type: boolean
          examples:
          - true
        color:
          type: string
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/projects/1
        description:
          type: 'null'
        group:
          type: 'null'
        minutes:
          type: integer
        billable_minutes:
          type: integer
        unbillable_minutes:
          type: integer
        invoiced_minutes:
          type: integer
        remaining_minutes:
          type: 'null'
        budgeted_minutes:
          type: 'null'
        import:
          oneOf:
          - $ref: '#/components/schemas/Import'
          - type: 'null'
        participants:
          type: array
          items:
            $ref: '#/components/schemas/User'
        entries:
          type: integer
        entries_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/projects/1/entries
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - billing_increment
      - enabled
      - billable
      - color
      - url
      - description
      - group
      - minutes
      - billable_minutes
      - unbillable_minutes
      - invoiced_minutes
      - remaining_minutes
      - budgeted_minutes
      - import
      - participants
      - entries
      - entries_url
      - created_at
      - updated_at
    ProjectDetailList:
      type: array
      items:
        $ref: '#/components/schemas/ProjectDetail'
    Tag:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
        name:
          type: string
        billable:
          type: boolean
          examples:
          - true
        formatted_name:
          type: string
          examples:
          - '#Groceries'
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/tags/1
        import:
          oneOf:
          - $ref: '#/components/schemas/Import'
          - type: 'null'
        entries:
          type: integer
          description: With or without minutes.
        entries_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/tags/1/entries
        merge_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/tags/1/merge
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
      - id
      - name
      - billable
      - formatted_name
      - url
      - import
      - entries
      - entries_url
      - merge_url
      - created_at
      - updated_at
    TagIdsRequest:
      type: object
      properties:
        tag_ids:
          type: array
          items:
            type: integer
            minimum: 1
      required:
      - tag_ids
    TagList:
      type: array
      items:
        $ref: '#/components/schemas/Tag'
    TagMergeRequest:
      type: object
      properties:
        tag_id:
          type: integer
          minimum: 1
          description: The tag to merge into this one.
          examples:
          - 2
      required:
      - tag_id
    TagNameChanges:
      type: object
      properties:
        name:
          type: string
          description: With a last *, unbillable.
          examples:
          - lunch*
    TagNamesRequest:
      type: object
      properties:
        names:
          type: array
          items:
            type: string
          description: A last * makes a tag unbillable.
          examples:
          - - meeting
            - lunch*
      required:
      - names
    TagSummary:
      type: object
      description: A tag as an entry shows it.
      properties:
        id:
          type: integer
          minimum: 1
        name:
          type: string
        billable:
          type: boolean
          examples:
          - true
        formatted_name:
          type: string
          examples:
          - '#Groceries'
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/tags/1
      required:
      - id
      - name
      - billable
      - formatted_name
      - url
    User:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
        email:
          type: string
        first_name:
          type: string
          examples:
          - ''
        last_name:
          type: string
          examples:
          - ''
        profile_image_url:
          type: 'null'
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/users/1
      required:
      - id
      - email
      - first_name
      - last_name
      - profile_image_url
      - url
    UserDetail:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
        email:
          type: string
        first_name:
          type: string
          examples:
          - ''
        last_name:
          type: string
          examples:
          - ''
        profile_image_url:
          type: 'null'
        url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/users/1
        state:
          type: string
          description: '`active`, or `disabled`.'
          examples:
          - active
        role:
          type: string
          description: '`supervisor` for an editor, else `coworker`.'
          examples:
          - coworker
        entries_url:
          type: string
          format: uri
          examples:
          - https://tags.example.com/v2/users/1/entries
        created_at:
          type: string
          format: date-time
      required:
      - id
      - email
      - first_name
      - last_name
      - profile_image_url
      - url
      - state
      - role
      - entries_url
      - created_at
    UserDetailList:
      type: array
      items:
        $ref: '#/components/schemas/UserDetail'
    ValidationError:
      type: object
      properties:
        message:
          type: string
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - message
      - errors
  securitySchemes:
    Basic:
      type: http
      scheme: basic
      description: A key as the user name.
    Bearer:
      type: http
      scheme: bearer
      description: 'A key: `tw_…`.'
    FreckleToken:
      type: apiKey
      in: header
      name: X-FreckleToken
      description: 'A key: `tw_…`.'
    NokoToken:
      type: apiKey
      in: header
      name: X-NokoToken
      description: 'A key: `tw_…`.'
