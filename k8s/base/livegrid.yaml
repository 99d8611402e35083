livegrid:
  # Replace these three with your provider's. Until then no token passes.
  auth:
    jwks-url: https://id.example.com/keys
    issuer: https://id.example.com
    audience: livegrid
  # A table that has no rule here is for admins alone.
  access: {}
