// Package seeds is the TestMain of every package that has property tests. It imports nothing of ours.
package seeds

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// fixed is the seed whose cases every run tries.
const fixed = 1

// Run runs a package's tests with a fresh seed, which it prints, and then its property tests
// again with a fixed seed. With -rapid.seed=N it runs the tests once, with that seed.
func Run(m *testing.M) {
	flag.Parse()
	// A failure is repeated by its seed, and leaves no file in the sources.
	set("rapid.nofailfile", "true")
	if get("rapid.seed") != "0" || get("test.bench") != "" || get("test.fuzz") != "" || get("test.list") != "" {
		m.Run()
		return
	}
	if runWith(m, "fresh", uint64(rand.Uint32())+fixed+1) != 0 {
		return
	}
	properties := selected(propertyTests(readTests()), get("test.run"))
	if len(properties) == 0 {
		return
	}
	_, subtests, _ := strings.Cut(get("test.run"), "/")
	set("test.run", "^("+strings.Join(properties, "|")+")$/"+subtests)
	runWith(m, "fixed", fixed)
}

func runWith(m *testing.M, kind string, seed uint64) (exitCode int) {
	fmt.Printf("property tests take the %s seed -rapid.seed=%d\n", kind, seed)
	set("rapid.seed", strconv.FormatUint(seed, 10))
	return m.Run()
}

// testFunction matches the name and the body of a test, as gofmt lays it out.
var testFunction = regexp.MustCompile(`(?m)^func (Test\w*)\(\w+ \*testing\.T\) \{(.*\}$|(?s:.*?)^\})`)

// propertyTests names the tests whose bodies use rapid.
func propertyTests(source string) (names []string) {
	for _, match := range testFunction.FindAllStringSubmatch(source, -1) {
		if strings.Contains(match[2], "rapid.") {
			names = append(names, match[1])
		}
	}
	return names
}

// selected keeps the tests that a pattern of -run picks.
func selected(names []string, run string) (picked []string) {
	pattern, _, _ := strings.Cut(run, "/")
	for _, name := range names {
		if matched, _ := regexp.MatchString(pattern, name); matched {
			picked = append(picked, name)
		}
	}
	return picked
}

// readTests gives the source of the package's tests, which run in its folder.
func readTests() string {
	var source []byte
	paths, _ := filepath.Glob("*_test.go")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			panic(err)
		}
		source = append(source, data...)
	}
	return string(source)
}

func get(name string) string { return flag.Lookup(name).Value.String() }

func set(name, value string) {
	if err := flag.Set(name, value); err != nil {
		panic(err)
	}
}
