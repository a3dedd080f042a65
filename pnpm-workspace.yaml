packages:
  - packages/*
  - e2e
  - examples
  - bench

# The @sparkly scope on the public registry is not ours, so a peer is never fetched.
autoInstallPeers: false
linkWorkspacePackages: true
lockfileIncludeTarballUrl: false
