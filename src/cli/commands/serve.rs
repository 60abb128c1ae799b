//! `serve`: the page and its API.

use std::io::{self, ErrorKind, Write};
use std::{net::TcpListener, time::Duration};

use anyhow::{Context, Result, bail};

use crate::cli::{exit::Exit, messages::say};
use crate::frontend::flags::seconds;
use crate::web::Server;

#[derive(clap::Args)]
pub struct Serve {
    /// The port to listen on; 0 picks a free one
    #[arg(long, value_name = "N", default_value = "8081")]
    port: u16,
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    host: String,
    /// The most time for one request, reading included
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Open the page in a browser
    #[arg(long)]
    open: bool,
}

impl Serve {
    pub fn run(self) -> Result<Exit> {
        let (host, port) = (self.host.trim_matches(['[', ']']), self.port);
        let listener = match TcpListener::bind((host, port)) {
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                bail!("port {port} is in use; choose another with --port, or --port 0 for any")
            }
            bound => bound.with_context(|| format!("cannot listen on {host}, port {port}"))?,
        };
        let server = Server::new(listener, host, self.time_limit)?;
        let url = server.url();
        writeln!(io::stdout(), "{url}")?;
        if !server.is_local() {
            say("warning: anyone who can reach this machine can use the server");
        }
        say("serving until Ctrl-C");
        if self.open
            && let Err(error) = open::that_detached(&url)
        {
            say(&format!("warning: no browser could be opened ({error}); go to {url}"));
        }
        match server.run().context("the server could not start")? {}
    }
}
