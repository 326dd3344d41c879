PREFIX ?= /usr/local
KINDS ?= headless linux windows

LDFLAGS := -X mayhap/app/cli.commit=$(shell git describe --always --dirty --abbrev=12 --exclude '*' 2>/dev/null)
EXE := $(shell go env GOEXE)
DESKTOP := bin/mayhap$(EXE)
HEADLESS := bin/mayhap-headless$(EXE)
# The packages that start goroutines, and those that run them in their tests.
CONCURRENT := ./core ./core/internal/budget ./core/engine/explore ./core/check/basic ./core/front/fsp ./app/... ./views/host/... ./views/graph ./views/graph/layout \
	./views/animator ./views/bench ./views/compare ./views/scenario ./views/sketch ./views/tables

.PHONY: run build headless test race lint e2e bench install uninstall package clean

# Opens an example, or prints its analysis where there is no display. That
# example deadlocks, so its check ends with status 1.
run:
	@if [ "$$(uname -s)" != Linux ] || [ -n "$$DISPLAY" ]; then \
		$(MAKE) -s build && $(DESKTOP) examples dining -o bin/examples >/dev/null && $(DESKTOP) bin/examples/dining.lts; \
	else \
		echo "There is no X display, so here is the analysis of an example."; \
		$(MAKE) -s headless && $(HEADLESS) examples dining -o bin/examples >/dev/null && \
		{ $(HEADLESS) check bin/examples/dining.lts || [ $$? = 1 ]; }; \
	fi

build:
	@scripts/need gl
	@[ -f $(DESKTOP) ] || echo "The first build of the window takes a few minutes."
	CGO_ENABLED=1 go build -ldflags "$(LDFLAGS)" -o $(DESKTOP) .

headless:
	CGO_ENABLED=0 go build -tags headless -ldflags "$(LDFLAGS)" -o $(HEADLESS) .

# The ci tag gives Fyne a driver that needs no display, GL headers or C compiler.
test:
	CGO_ENABLED=0 go test -tags ci ./...

race:
	@scripts/need cc
	CGO_ENABLED=1 go test -race -short -tags ci -timeout 40m $(CONCURRENT)

lint:
	@unformatted=$$(gofmt -l .) && [ -z "$$unformatted" ] || { echo "gofmt would change: $$unformatted"; exit 1; }
	CGO_ENABLED=0 "$$(scripts/tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0)" run ./...
	CGO_ENABLED=0 "$$(scripts/tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0)" run --build-tags headless . ./app/cli/...
	CGO_ENABLED=0 go vet -tags ci,e2e ./...
	CGO_ENABLED=0 go vet -tags headless . ./app/cli/...

# The e2e tag adds a probe to the program, which tells the tests where its controls are.
e2e:
	@scripts/need gl xvfb dbus
	CGO_ENABLED=1 go build -tags e2e -ldflags "$(LDFLAGS)" -o bin/mayhap-e2e .
	MAYHAP="$(CURDIR)/bin/mayhap-e2e" go test -tags e2e -count=1 -timeout 30m ./e2e

bench:
	@scripts/need spin gl
	go run ./internal/bench $(ROWS)

install: build
	CGO_ENABLED=0 go run ./internal/manpages bin/man
	scripts/notices >bin/THIRD-PARTY-NOTICES.txt
	scripts/install install "$(PREFIX)" "$(DESTDIR)"

uninstall:
	scripts/install uninstall "$(PREFIX)" "$(DESTDIR)"

package:
	@scripts/need archive $(if $(filter linux,$(KINDS)),gl) $(if $(filter windows,$(KINDS)),mingw)
	scripts/package "$(LDFLAGS)" $(KINDS)

clean:
	rm -rf bin dist
