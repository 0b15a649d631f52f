# A tag such as v1.2.3 makes a draft release, and publishes the playground on GitHub Pages.
# Started by hand, it only builds and checks. The logic is in scripts/, which run anywhere.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04-arm }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 20 }
      - uses: actions/setup-python@v6
        with: { python-version: "3.12" }
      - run: rustup update stable --no-self-update && rustup default stable
      - run: scripts/package-release ${{ matrix.target }}
      - run: scripts/check-packages dist
      - if: matrix.target == 'x86_64-unknown-linux-musl'
        run: scripts/package-source
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.target }}
          path: dist/
          if-no-files-found: error

  playground:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 20 }
      - run: rustup update stable --no-self-update && rustup default stable
      - run: scripts/package-playground
      - uses: actions/upload-artifact@v4
        with: { name: dist-playground, path: dist/, if-no-files-found: error }
      - uses: actions/upload-pages-artifact@v4
        with: { path: editors/web/dist/ }

  release:
    if: github.event_name == 'push'
    needs: [package, playground]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/download-artifact@v5
        with: { pattern: "dist-*", merge-multiple: true, path: dist }
      - run: scripts/publish-release "$GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}

  pages:
    needs: release
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
