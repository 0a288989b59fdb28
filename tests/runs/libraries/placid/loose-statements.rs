//@ needs: placid
use placid::prelude::*;

let port: Own<u16> = own!(init::try_with(|| "http".parse::<u16>()).unwrap_or(80u16));
let ports: POwn<Vec<_>> = pown!(init::value(vec![*port]).and_pin(|mut all| all.as_mut().push(443)));
println!("{:?}", *ports);
//> [80, 443]
