package memory

import (
	"testing"
	"testing/fstest"
)

func TestLimit(t *testing.T) {
	const (
		groups, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		unified        = "30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n"
		docker         = "9 8 0:1 /docker/a /cpu ro - cgroup cgroup rw,cpu\n" +
			"10 8 0:2 /docker/a /mem ro - cgroup cgroup rw,memory\n"
	)
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"another system": {nil, Unlimited},
		"no limit":       {map[string]string{groups: "0::/\n", mounts: unified, "cg/memory.max": "max\n"}, Unlimited},
		"a container":    {map[string]string{groups: "0::/\n", mounts: unified, "cg/memory.max": "500\n"}, 500},
		"a throttle":     {map[string]string{groups: "0::/a\n", mounts: unified, "cg/a/memory.high": "400\n"}, 400},
		"a step of a job": {map[string]string{groups: "0::/job/step\n", mounts: unified,
			"cg/job/memory.max": "300\n", "cg/job/step/memory.max": "900\n", "cg/other/memory.max": "1\n"}, 300},
		"version 1, mounted in part": {map[string]string{groups: "4:memory:/docker/a\n1:cpu:/docker/a\n",
			mounts: docker, "mem/memory.limit_in_bytes": "700\n", "cpu/memory.limit_in_bytes": "1\n"}, 700},
		"ulimit -v": {map[string]string{"proc/self/limits": "Max address space  10240  unlimited  bytes\n",
			"proc/self/status": "VmPeak:\t 9 kB\nVmSize:\t 6 kB\n"}, 4096},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := limit(root); got != c.want {
			t.Errorf("%s: %d, want %d", name, got, c.want)
		}
	}
}

func TestBudget(t *testing.T) {
	for limit, want := range map[int64]int64{Unlimited: 2 << 30, 1 << 30: 1 << 29, 0: 1 << 20} {
		if got := budget(limit); got != want {
			t.Errorf("within %d: %d, want %d", limit, got, want)
		}
	}
}
