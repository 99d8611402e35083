livegrid:
  allow-anonymous: true
  writable: true
  demo: true
