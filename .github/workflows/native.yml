name: Native binary
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  native:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: graalvm/setup-graalvm@v1
        with:
          distribution: graalvm-community
          java-version: "25"
          cache: maven
      # The linters run in the ordinary build.
      - run: ./mvnw --batch-mode verify -Dnative -Dquarkus.quinoa=true '-P!checks,!native-sources'
      - run: docker build --file Dockerfile.native --tag livegrid-native . && docker run --rm livegrid-native --help
      - uses: actions/upload-artifact@v4
        with:
          name: livegrid-linux-amd64
          path: target/livegrid
