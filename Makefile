# Needs Go and Node. Everything else is installed on first use.

BIN := node_modules/.bin
PACKAGES := node_modules/.package-lock.json
PEERS := bench/peers/node_modules/pict/package.json
STATICCHECK := .cache/staticcheck
GO_FOLDERS := engine internal scripts test wasm
NODE_TEST := node --test --test-concurrency=2 --test-reporter=spec
# A test is slow if it needs a browser, workerd, the excesses, a checkout of its own or a process for each check.
QUICK_TESTS = test/cli.test.js $(shell grep -LE 'support/(browser|worker|excesses|cli)\.js|copyCheckout' test/*.test.js)

.PHONY: bench build data package run watch quick test check lint test-go test-race test-js worker soak format clean

build: $(PACKAGES)
	$(BIN)/tsx scripts/build.ts

package: $(PACKAGES)
	$(BIN)/tsx scripts/build.ts package

run: build
	@$(BIN)/tsx scripts/serve.ts

watch: $(PACKAGES)
	@$(BIN)/tsx watch --clear-screen=false $(addprefix --include ,internal js playground wasm) scripts/watch.ts

quick: check test-go
	PROVISO_ROUNDS=1000 $(NODE_TEST) $(QUICK_TESTS)

test: lint test-go test-race test-js

check: package
	@unformatted=$$(gofmt -l $(GO_FOLDERS)); test -z "$$unformatted" || { echo "gofmt: $$unformatted"; exit 1; }
	go vet ./...
	GOOS=js GOARCH=wasm go vet ./...
	$(BIN)/biome ci --error-on-warnings
	$(BIN)/tsc

lint: check $(STATICCHECK)
	$(STATICCHECK) ./...
	GOOS=js GOARCH=wasm $(STATICCHECK) ./...

test-go:
	go test ./...

test-race:
	if [ "$$(go env CGO_ENABLED)" = 1 ]; then go test -race ./engine; else echo "skipped: -race needs cgo"; fi

test-js: build
	scripts/install-chromium.sh
	$(NODE_TEST) $$(find test -name '*.test.js' | sort)

bench: build $(PEERS)
	$(BIN)/tsx bench/main.ts $(PARTS)

worker: $(PACKAGES)
	$(BIN)/tsx scripts/build.ts worker
	WRANGLER_SEND_METRICS=false CLOUDFLARE_CF_FETCH_ENABLED=false $(BIN)/wrangler dev --ip 127.0.0.1 --port $(or $(PORT),8787)

soak: $(PACKAGES)
	$(BIN)/tsx scripts/build.ts worker
	node --test --test-reporter=spec test/worker.soak.js

data: $(PACKAGES)
	$(BIN)/tsx scripts/data/main.ts

format: $(PACKAGES)
	gofmt -w $(GO_FOLDERS)
	$(BIN)/biome check --write

clean:
	rm -rf dist .cache

$(PACKAGES): package-lock.json
	npm ci --ignore-scripts

$(STATICCHECK): tools/go.mod
	go build -C tools -o ../$@ honnef.co/go/tools/cmd/staticcheck

# Pict's own bundle is self-contained, and its dependencies cannot all be installed.
$(PEERS): bench/peers/package-lock.json
	npm ci --ignore-scripts --prefix bench/peers
	mkdir -p $(@D)
	cd $(@D) && tar -xzmf "$$(npm pack --silent pict@1.0.363)" --strip-components=1
