packages:
  - packages/*
  - tools/*
onlyBuiltDependencies:
  - esbuild
updateNotifier: false
