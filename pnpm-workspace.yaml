packages:
  - packages/*
  - e2e
  - examples

# The @sparkly scope on the public registry is not ours, so a peer is never fetched.
autoInstallPeers: false
linkWorkspacePackages: true
lockfileIncludeTarballUrl: false
