//! IP addresses. Sockets are signatures only.

use crate::fmt::{self, Debug, Display, Formatter};
use crate::os::{self, Resource};
use crate::str::FromStr;
use crate::time::Duration;
use crate::{intrinsics, io, option, vec};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ipv4Addr([u8; 4]);
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ipv6Addr([u16; 8]);
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IpAddr { V4(Ipv4Addr), V6(Ipv6Addr) }
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SocketAddrV4(Ipv4Addr, u16);
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SocketAddrV6(Ipv6Addr, u16);
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SocketAddr { V4(SocketAddrV4), V6(SocketAddrV6) }

impl Ipv4Addr {
    pub const LOCALHOST: Ipv4Addr = Ipv4Addr([127, 0, 0, 1]);
    pub const UNSPECIFIED: Ipv4Addr = Ipv4Addr([0; 4]);
    pub const fn new(a: u8, b: u8, c: u8, d: u8) -> Ipv4Addr { Ipv4Addr([a, b, c, d]) }
    pub const fn octets(&self) -> [u8; 4] { self.0 }
    pub const fn is_loopback(&self) -> bool { self.0[0] == 127 }
}
impl Ipv6Addr {
    pub const LOCALHOST: Ipv6Addr = Ipv6Addr([0, 0, 0, 0, 0, 0, 0, 1]);
    pub const UNSPECIFIED: Ipv6Addr = Ipv6Addr([0; 8]);
    pub const fn new(a: u16, b: u16, c: u16, d: u16, e: u16, f: u16, g: u16, h: u16) -> Ipv6Addr { Ipv6Addr([a, b, c, d, e, f, g, h]) }
    pub const fn segments(&self) -> [u16; 8] { self.0 }
    pub const fn is_loopback(&self) -> bool { matches!(self.0, [0, 0, 0, 0, 0, 0, 0, 1]) }
}
impl IpAddr {
    pub const fn is_ipv4(&self) -> bool { matches!(self, IpAddr::V4(_)) }
    pub const fn is_ipv6(&self) -> bool { !self.is_ipv4() }
    pub const fn is_loopback(&self) -> bool { match self { IpAddr::V4(ip) => ip.is_loopback(), IpAddr::V6(ip) => ip.is_loopback() } }
}
impl SocketAddrV4 {
    pub const fn new(ip: Ipv4Addr, port: u16) -> SocketAddrV4 { SocketAddrV4(ip, port) }
    pub const fn ip(&self) -> &Ipv4Addr { &self.0 }
    pub const fn port(&self) -> u16 { self.1 }
}
impl SocketAddr {
    pub const fn new(ip: IpAddr, port: u16) -> SocketAddr {
        match ip { IpAddr::V4(ip) => SocketAddr::V4(SocketAddrV4(ip, port)), IpAddr::V6(ip) => SocketAddr::V6(SocketAddrV6(ip, port)) }
    }
    pub const fn ip(&self) -> IpAddr { match self { SocketAddr::V4(socket) => IpAddr::V4(socket.0), SocketAddr::V6(socket) => IpAddr::V6(socket.0) } }
    pub const fn port(&self) -> u16 { match self { SocketAddr::V4(socket) => socket.1, SocketAddr::V6(socket) => socket.1 } }
    pub const fn is_ipv4(&self) -> bool { self.ip().is_ipv4() }
    pub const fn is_ipv6(&self) -> bool { self.ip().is_ipv6() }
}

impl From<[u8; 4]> for Ipv4Addr { fn from(octets: [u8; 4]) -> Self { Ipv4Addr(octets) } }
impl From<u32> for Ipv4Addr { fn from(bits: u32) -> Self { Ipv4Addr(bits.to_be_bytes()) } }
impl From<Ipv4Addr> for u32 { fn from(ip: Ipv4Addr) -> Self { u32::from_be_bytes(ip.0) } }
impl From<[u16; 8]> for Ipv6Addr { fn from(segments: [u16; 8]) -> Self { Ipv6Addr(segments) } }
impl From<[u8; 16]> for Ipv6Addr { fn from(octets: [u8; 16]) -> Self { Ipv6Addr::from(u128::from_be_bytes(octets)) } }
impl From<u128> for Ipv6Addr { fn from(bits: u128) -> Self { Ipv6Addr(crate::array::from_fn(|index| (bits >> (112 - 16 * index)) as u16)) } }
impl From<Ipv6Addr> for u128 { fn from(ip: Ipv6Addr) -> Self { ip.0.iter().fold(0, |bits, segment| bits << 16 | *segment as u128) } }
impl From<[u16; 8]> for IpAddr { fn from(segments: [u16; 8]) -> Self { IpAddr::V6(Ipv6Addr(segments)) } }
impl From<[u8; 16]> for IpAddr { fn from(octets: [u8; 16]) -> Self { IpAddr::V6(Ipv6Addr::from(octets)) } }
impl From<[u8; 4]> for IpAddr { fn from(octets: [u8; 4]) -> Self { IpAddr::V4(Ipv4Addr(octets)) } }
impl From<Ipv4Addr> for IpAddr { fn from(ip: Ipv4Addr) -> Self { IpAddr::V4(ip) } }
impl From<Ipv6Addr> for IpAddr { fn from(ip: Ipv6Addr) -> Self { IpAddr::V6(ip) } }
impl From<SocketAddrV4> for SocketAddr { fn from(socket: SocketAddrV4) -> Self { SocketAddr::V4(socket) } }
impl From<SocketAddrV6> for SocketAddr { fn from(socket: SocketAddrV6) -> Self { SocketAddr::V6(socket) } }
impl<I: Into<IpAddr>> From<(I, u16)> for SocketAddr { fn from(pieces: (I, u16)) -> Self { SocketAddr::new(pieces.0.into(), pieces.1) } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddrParseError(Expected);
#[derive(Clone, Debug, PartialEq, Eq)]
enum Expected { Ip, Ipv4, Socket }
impl Display for AddrParseError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "invalid {} address syntax", match self.0 { Expected::Ip => "IP", Expected::Ipv4 => "IPv4", Expected::Socket => "socket" })
    }
}
impl crate::error::Error for AddrParseError {}

fn ipv6_text() -> ! { intrinsics::unsupported("the text of an IPv6 address") }
fn parse_ip(text: &str) -> Option<Ipv4Addr> {
    if text.matches(':').count() > 1 { ipv6_text() }
    let octet = |part: &str| part.parse::<u8>().ok().filter(|value| value.to_string() == part);
    Some(Ipv4Addr(<[u8; 4]>::try_from(text.split('.').map(octet).collect::<Option<Vec<u8>>>()?).ok()?))
}
fn parse_socket(text: &str) -> Option<SocketAddr> {
    let (ip, port) = text.rsplit_once(':')?;
    Some(SocketAddr::V4(SocketAddrV4(parse_ip(ip)?, port.parse().ok()?)))
}
impl FromStr for Ipv4Addr { type Err = AddrParseError; fn from_str(s: &str) -> Result<Self, AddrParseError> { parse_ip(s).ok_or(AddrParseError(Expected::Ipv4)) } }
impl FromStr for Ipv6Addr { type Err = AddrParseError; fn from_str(_: &str) -> Result<Self, AddrParseError> { ipv6_text() } }
impl FromStr for IpAddr { type Err = AddrParseError; fn from_str(s: &str) -> Result<Self, AddrParseError> { parse_ip(s).map(IpAddr::V4).ok_or(AddrParseError(Expected::Ip)) } }
impl FromStr for SocketAddr { type Err = AddrParseError; fn from_str(s: &str) -> Result<Self, AddrParseError> { parse_socket(s).ok_or(AddrParseError(Expected::Socket)) } }

macro_rules! address_texts {
    ($($type:ty, |$this:ident| $text:expr;)*) => {$(
        impl Display for $type { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { let $this = self; let text: String = $text; f.pad(&text) } }
        impl Debug for $type { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(self, f) } }
    )*};
}
address_texts! {
    Ipv4Addr, |ip| format!("{}.{}.{}.{}", ip.0[0], ip.0[1], ip.0[2], ip.0[3]);
    Ipv6Addr, |_ip| ipv6_text();
    IpAddr, |ip| match ip { IpAddr::V4(ip) => ip.to_string(), IpAddr::V6(ip) => ip.to_string() };
    SocketAddrV4, |socket| format!("{}:{}", socket.0, socket.1);
    SocketAddrV6, |socket| format!("[{}]:{}", socket.0, socket.1);
    SocketAddr, |socket| match socket { SocketAddr::V4(socket) => socket.to_string(), SocketAddr::V6(socket) => socket.to_string() };
}

pub trait ToSocketAddrs {
    type Iter: Iterator<Item = SocketAddr>;
    fn to_socket_addrs(&self) -> io::Result<Self::Iter>;
}
macro_rules! socket_addresses {
    ($iter:ident: $($type:ty),*) => {$(
        impl ToSocketAddrs for $type { type Iter = $iter::IntoIter<SocketAddr>; fn to_socket_addrs(&self) -> io::Result<Self::Iter> { os::needed() } }
    )*};
}
socket_addresses!(vec: str, String, (&str, u16), (String, u16));
socket_addresses!(option: SocketAddr, SocketAddrV4, SocketAddrV6, (IpAddr, u16), (Ipv4Addr, u16), (Ipv6Addr, u16));
impl<'a> ToSocketAddrs for &'a [SocketAddr] {
    type Iter = crate::iter::Cloned<crate::slice::Iter<'a, SocketAddr>>;
    fn to_socket_addrs(&self) -> io::Result<Self::Iter> { Ok(self.iter().cloned()) }
}
impl<T: ToSocketAddrs + ?Sized> ToSocketAddrs for &T { type Iter = T::Iter; fn to_socket_addrs(&self) -> io::Result<T::Iter> { T::to_socket_addrs(self) } }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shutdown { Read, Write, Both }

#[derive(Debug)]
pub struct TcpStream(Resource);
impl TcpStream {
    needs_os! {
        [fn connect<A: ToSocketAddrs>(addr: A) -> io::Result<TcpStream>] [fn try_clone(&self) -> io::Result<TcpStream>]
        [fn connect_timeout(addr: &SocketAddr, timeout: Duration) -> io::Result<TcpStream>]
        [fn peer_addr(&self) -> io::Result<SocketAddr>] [fn local_addr(&self) -> io::Result<SocketAddr>]
        [fn shutdown(&self, how: Shutdown) -> io::Result<()>] [fn peek(&self, buf: &mut [u8]) -> io::Result<usize>]
        [fn set_read_timeout(&self, dur: Option<Duration>) -> io::Result<()>] [fn set_write_timeout(&self, dur: Option<Duration>) -> io::Result<()>]
        [fn set_nodelay(&self, nodelay: bool) -> io::Result<()>] [fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()>]
    }
}
os_streams!(Read: TcpStream, &TcpStream);
os_streams!(Write: TcpStream, &TcpStream);

#[derive(Debug)]
pub struct TcpListener(Resource);
impl TcpListener {
    needs_os! {
        [fn bind<A: ToSocketAddrs>(addr: A) -> io::Result<TcpListener>] [fn try_clone(&self) -> io::Result<TcpListener>]
        [fn accept(&self) -> io::Result<(TcpStream, SocketAddr)>] [fn incoming(&self) -> Incoming<'_>]
        [fn local_addr(&self) -> io::Result<SocketAddr>] [fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()>]
    }
}

#[derive(Debug)]
pub struct Incoming<'a>(&'a TcpListener);
os_iterators!(['a] Incoming<'a> => io::Result<TcpStream>);
impl crate::iter::FusedIterator for Incoming<'_> {}

#[derive(Debug)]
pub struct UdpSocket(Resource);
impl UdpSocket {
    needs_os! {
        [fn bind<A: ToSocketAddrs>(addr: A) -> io::Result<UdpSocket>] [fn connect<A: ToSocketAddrs>(&self, addr: A) -> io::Result<()>]
        [fn send(&self, buf: &[u8]) -> io::Result<usize>] [fn send_to<A: ToSocketAddrs>(&self, buf: &[u8], addr: A) -> io::Result<usize>]
        [fn recv(&self, buf: &mut [u8]) -> io::Result<usize>] [fn recv_from(&self, buf: &mut [u8]) -> io::Result<(usize, SocketAddr)>]
        [fn local_addr(&self) -> io::Result<SocketAddr>] [fn try_clone(&self) -> io::Result<UdpSocket>]
    }
}
