//! How much more memory this process can get, as Linux reports it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Where each version of control groups stands, its files for the limit and the use, and its name for
/// the cache that it would drop first.
const GROUPS: [[&str; 4]; 2] = [
    ["/sys/fs/cgroup", "memory.max", "memory.current", "inactive_file"],
    ["/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"],
];

/// The least that the machine and any control group around the process have left, in bytes.
pub(crate) fn available() -> Option<u64> {
    left(&read)
}

/// What `ulimit -v` leaves of the address space, in bytes.
pub(crate) fn addressable() -> Option<u64> {
    let limit = entry(&read(Path::new("/proc/self/limits"))?, "Max address space")?;
    Some(limit.saturating_sub(entry(&read(Path::new("/proc/self/status"))?, "VmSize:")? << 10))
}

/// These files report no size, and would be read in many small pieces.
fn read(path: &Path) -> Option<String> {
    let mut text = String::with_capacity(4096);
    File::open(path).ok()?.take(u64::MAX).read_to_string(&mut text).ok().map(|_| text)
}

/// The number after a key at the start of a line.
fn entry(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn left(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let number = |path: &Path, key: &str| entry(&read(path)?, key);
    let mut all = vec![number(Path::new("/proc/meminfo"), "MemAvailable:").map(|kilobytes| kilobytes << 10)];
    for line in read(Path::new("/proc/self/cgroup")).unwrap_or_default().lines() {
        let ([root, limit, used, cache], group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => (GROUPS[0], group),
            [_, "memory", group] => (GROUPS[1], group),
            _ => continue,
        };
        all.extend(Path::new(group.trim_start_matches('/')).ancestors().map(|group| {
            let file = |name: &str| Path::new(root).join(group).join(name);
            // The statistics are slow to read, and a group without a limit reports a number near 2^63.
            let limit = number(&file(limit), "").filter(|&limit| limit < 1 << 62)?;
            let limit = limit.saturating_add(number(&file("memory.stat"), cache).unwrap_or(0));
            Some(limit.saturating_sub(number(&file(used), "")?))
        }));
    }
    all.into_iter().flatten().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_counts_without_its_cache() {
        let files = [
            ("/proc/meminfo", "MemTotal: 9 kB\nMemAvailable: 8 kB\n"),
            ("/proc/self/cgroup", "0::/a/b\n"),
            ("/sys/fs/cgroup/a/b/memory.max", "max\n"),
            ("/sys/fs/cgroup/a/memory.max", "1000\n"),
            ("/sys/fs/cgroup/a/memory.current", "700\n"),
            ("/sys/fs/cgroup/a/memory.stat", "anon 1\ninactive_file 50\n"),
        ];
        let with = |count: usize| {
            left(&|path| {
                files[..count].iter().find(|file| Path::new(file.0) == path).map(|file| file.1.to_owned())
            })
        };
        assert_eq!([with(0), with(3), with(6)], [None, Some(8192), Some(350)]);
    }
}
