package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func output(t *testing.T, env []string, command ...string) string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, out)
	}
	return strings.TrimSpace(string(out))
}

func gzipped(content []byte) int {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.Len()
}

func TestProgramBehavesTheSameAndIsSmaller(t *testing.T) {
	file := filepath.Join(t.TempDir(), "sample.wasm")
	output(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-ldflags=-s -w", "-o", file, "./testdata/sample")
	runner := filepath.Join(output(t, nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	// Go has little room for an environment. This one spoils whatever the collector frees.
	run := func() string { return output(t, []string{"GODEBUG=clobberfree=1"}, "node", runner, file) }

	want := run()
	if !strings.HasPrefix(want, "4095 4001") || !strings.HasSuffix(want, "ours") {
		t.Fatalf("the sample printed %q", want)
	}
	plain, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	tight := tighten(plain)
	if err := os.WriteFile(file, tight, 0o644); err != nil {
		t.Fatal(err)
	}
	if got := run(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if before, after := gzipped(plain), gzipped(tight); after > before*7/10 {
		t.Errorf("%d bytes gzipped became %d", before, after)
	}
}
