//! The way in to the devices that the scripts here play. The benchmark uses it too.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;

/// Plays the commands of commands.py, parted by commas.
pub fn play(commands: &str) {
    let path = std::env::var_os("EASEL_DEVICES").expect("there are no devices; `make test-desktops` has them");
    let mut devices = BufReader::new(UnixStream::connect(path).unwrap());
    for command in commands.split(',') {
        writeln!(devices.get_mut(), "{command}").unwrap();
        let mut answer = String::new();
        devices.read_line(&mut answer).unwrap();
        assert_eq!(answer, "ok\n", "{command}");
    }
}
