package main

import (
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// shell runs a script that must succeed within some tries, with the command as "$0".
func shell(t *testing.T, tries int, script string) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-ec", script, self)
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), asCommand+"=1")
	out, err := cmd.CombinedOutput()
	if err != nil && tries > 1 {
		return shell(t, tries-1, script)
	} else if err != nil {
		t.Fatalf("%v\n%.2000s", err, out)
	}
	return string(out)
}

func TestRapidVariablesReachOnlyTheUsersPrograms(t *testing.T) {
	out := shell(t, 1, `export RAPID_CHECKS=1e3 RAPID_SEED=-1 RAPID_V=loud RAPID_SHRINKTIME=3
		"$0" --version
		"$0" fuzz --against 'echo "saw $RAPID_CHECKS" >&2' || test $? = 1`)
	if !strings.Contains(out, "saw 1e3") {
		t.Error(out)
	}
}

func TestSmallInputsRunInLittleAddressSpace(t *testing.T) {
	built, _ := debug.ReadBuildInfo()
	if slices.Contains(built.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector reserves terabytes")
	}
	// Go starts its heap at a random address. Linked to the C library, a few starts in
	// a thousand need a second arena before package startup has made room for it.
	const tries = 4
	out := shell(t, tries, `ulimit -v 1600000
		"$0" generate interval 8 -o a.hg
		"$0" generate grid 4 -o g.edgelist.zst
		echo 'create table a(x int); create table b(x int); select * from a join b using (x);' > q.sql
		"$0" check --json a.hg > proof.json
		"$0" verify a.hg proof.json
		"$0" classify a.hg q.sql
		"$0" stats a.hg
		"$0" enumerate g.edgelist.zst -o all.zst
		"$0" count g.edgelist.zst
		"$0" repair g.edgelist.zst
		"$0" convert a.hg -o a.hgr.gz
		"$0" draw g.edgelist.zst -o g.html
		"$0" completion bash > /dev/null
		GOMAXPROCS=128 "$0" fuzz --cases 3
		export STACK=$(ulimit -s)
		"$0" fuzz --against 'test $STACK = $(ulimit -s) &&
			echo "saw [$MALLOC_ARENA_MAX$NESTPOINT_RESTARTED]" >&2' || test $? = 1`)
	if !strings.Contains(out, "64496") || !strings.Contains(out, "saw ["+os.Getenv("MALLOC_ARENA_MAX")+"]") {
		t.Error(out)
	}
}
