name: Release

# Releases the version in package.json. CONTRIBUTING.md has the steps.
on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: release

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  release:
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - id: tag
        name: Tag the version, and move its major tag
        shell: bash
        env:
          DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
        run: |
          fail() { echo "::error::$1"; exit 1; }
          [[ $GITHUB_REF == "refs/heads/$DEFAULT_BRANCH" ]] || fail "Run this workflow on $DEFAULT_BRANCH."
          tag=v$(node -p "require('./package.json').version")
          [[ $tag =~ ^v[0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "$tag is not MAJOR.MINOR.PATCH. Correct package.json."
          major=${tag%%.*}
          released=$(git ls-remote --tags --refs origin "$major.*" | sed 's|.*refs/tags/||')
          newest=$(sort --version-sort <<<"$released"$'\n'"$tag" | tail -n 1)
          if [[ $newest != "$tag" ]] || grep -qxF "$tag" <<<"$released"; then
            fail "$newest is released already. Raise the version in package.json."
          fi
          git push --atomic origin "HEAD:refs/tags/$tag" "+HEAD:refs/tags/$major"
          echo "tag=$tag" >>"$GITHUB_OUTPUT"
      - run: gh release create "$TAG" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ steps.tag.outputs.tag }}
