version: v2
lint:
  use:
    - STANDARD
    - COMMENTS
  except:
    # Calls on a job return the Job resource itself (AIP-131), and a streaming call shares its batch form's messages.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use:
    - FILE
