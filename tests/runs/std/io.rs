use std::io::{self, BufRead, BufReader, BufWriter, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

fn main() -> io::Result<()> {
    let mut cursor = Cursor::new(Vec::new());
    write!(cursor, "one\r\ntwo\n{}", 3)?;
    cursor.seek(SeekFrom::End(-1))?;
    cursor.write_all(b"three")?;
    cursor.rewind()?;
    println!("{:?}", BufReader::new(cursor).lines().collect::<io::Result<Vec<_>>>()?);

    let mut text = String::new();
    b"abc".chain(&b"defg"[..]).take(5).read_to_string(&mut text)?;
    let failure = text.as_bytes().read_exact(&mut [0; 9]).unwrap_err();
    println!("{text} {failure} {failure:?}");
    println!("{:?} {}", io::Error::other("custom"), io::Error::from(ErrorKind::NotFound));

    let mut buffered = BufWriter::new(io::stdout().lock());
    writeln!(buffered, "last")?;
    println!("first");
    Ok(())
}

//> ["one", "two", "three"]
//> abcde failed to fill whole buffer Error { kind: UnexpectedEof, message: "failed to fill whole buffer" }
//> Custom { kind: Other, error: "custom" } entity not found
//> first
//> last
