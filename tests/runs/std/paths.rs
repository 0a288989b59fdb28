use std::ffi::{CStr, CString};
use std::net::SocketAddr;
use std::path::{Path, PathBuf};

fn main() {
    for text in ["/usr//lib/./a.tar.gz", "./a/../b/", "/", "", ".hidden", "a/.", ".."] {
        let path = Path::new(text);
        println!("{:?} {:?} {:?} {:?}", path.components(), path.parent(), path.file_stem(), path.extension());
    }
    let mut path: PathBuf = ["src", "main.rs"].iter().collect();
    path.set_extension("txt");
    println!("{} {:?} {}", path.display(), path.strip_prefix("src"), path == Path::new("src//main.txt"));

    let owned = CString::new("hi").unwrap();
    println!("{:?} {:?}", unsafe { CStr::from_ptr(owned.as_ptr()) }, CString::new("a\0b"));
    println!("{:?} {:?}", "10.0.0.1:80".parse::<SocketAddr>(), "10.0.0:80".parse::<SocketAddr>());
}

//> Components([RootDir, Normal("usr"), Normal("lib"), Normal("a.tar.gz")]) Some("/usr//lib") Some("a.tar") Some("gz")
//> Components([CurDir, Normal("a"), ParentDir, Normal("b")]) Some("./a/..") Some("b") None
//> Components([RootDir]) None None None
//> Components([]) None None None
//> Components([Normal(".hidden")]) Some("") Some(".hidden") None
//> Components([Normal("a")]) Some("") Some("a") None
//> Components([ParentDir]) Some("") None None
//> src/main.txt Ok("main.txt") true
//> "hi" Err(NulError(1, [97, 0, 98]))
//> Ok(10.0.0.1:80) Err(AddrParseError(Socket))
