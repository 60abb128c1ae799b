//! The server's API and its limits, through a socket.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::{fs, sync::mpsc, thread};

use serde_json::{Value, json};

use crate::support::*;

/// With [`empty_25`], this keeps CBC busy for minutes.
const SLOW: &str = "solve?backend=cbc&no-presolve=true";

fn empty_25() -> String {
    ".".repeat(625)
}

struct Server {
    child: Child,
    host: String,
}

#[derive(Debug)]
struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start(time_limit: &str) -> Self {
        let arguments = ["serve", "--port", "0", "--time-limit", time_limit];
        let mut child = program().args(arguments).spawn().unwrap();
        let url = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        assert!(url.starts_with("http://127.0.0.1:"), "{url}");
        Self { child, host: url["http://".len()..].into() }
    }

    fn send(&self, line: &str, headers: &str, body: impl AsRef<[u8]>) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.as_ref().len();
        let head = format!(
            "{line} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {length}"
        );
        stream.write_all(&[head.as_bytes(), b"\r\n\r\n", body.as_ref()].concat()).unwrap();
        stream
    }

    fn begin(&self, call: &str, body: &str) -> TcpStream {
        self.send(&format!("POST /api/{call}"), &format!("Host: {}", self.host), body)
    }

    fn post(&self, call: &str, body: &str) -> Reply {
        Reply::from(self.begin(call, body))
    }

    fn get(&self, path: &str) -> Reply {
        Reply::from(self.send(&format!("GET {path}"), &format!("Host: {}", self.host), ""))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

impl From<TcpStream> for Reply {
    fn from(mut stream: TcpStream) -> Self {
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Self { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }
}

impl Reply {
    #[track_caller]
    fn objects(&self) -> Vec<Value> {
        assert_eq!(self.status, 200, "{self:?}");
        self.body.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn object(&self) -> Value {
        let [only] = self.objects().try_into().unwrap();
        only
    }

    #[track_caller]
    fn refuses(&self, status: u16, words: &str) {
        let object: Value = serde_json::from_str(&self.body).unwrap();
        let message = object["message"].as_str().unwrap();
        assert!(self.status == status && message.contains(words), "{self:?}");
        assert!(!message.contains("--"), "{message}");
    }
}

#[test]
fn every_command_answers_as_on_the_command_line() {
    let (server, two) = (Server::start("600"), format!("{WIKIPEDIA}\n{SEVENTEEN}\n"));
    let (empty, progress) = (".".repeat(16), format!("534{}", &WIKIPEDIA[3..]));
    let cases = [
        ("solve", "", INKALA),
        ("solve", "no-presolve=true&first=true&backend=cbc", WIKIPEDIA),
        ("solve", "all=true&limit=5&format=line", &empty),
        ("solve", "format=grid", &two),
        ("check", "format=csv", &two),
        ("count", "rule=diagonal&box=2x2", &empty),
        ("show", "format=svg", &two),
        ("show", "format=svg&answers=true", &two),
        ("show", "format=link", &two),
        ("generate", "seed=7&size=6&variant=killer&clues=4", ""),
        ("export", "format=mps&presolved=true", INKALA),
        ("relax", "", WIKIPEDIA),
        ("explain", "", &empty),
        ("steps", "limit=3", WIKIPEDIA),
        ("hint", &format!("nudge=true&progress={progress}"), WIKIPEDIA),
        ("candidates", "", &empty),
        ("generate", "seed=7&count=3&size=6&difficulty=easy&symmetry=rotate", ""),
    ];
    for (command, query, puzzle) in cases {
        let mut words = format!("{command}&{query}").replace("=true", "");
        if !query.contains("format") {
            words += "&format=json";
        }
        let words = words.replace("&&", "&").replace('&', " --");
        let expected = run(&words, puzzle).out.replace("stdin", "request");
        assert_eq!(server.post(&format!("{command}?{query}"), puzzle).body, expected, "{words}");
    }
}

#[test]
fn what_goes_to_standard_error_comes_as_keys() {
    let server = Server::start("600");
    let stats = &server.post("solve?stats=true", INKALA).object()["stats"];
    assert_eq!(stats["model"], json!({"variables": 729, "rows": 345}));
    assert_eq!(stats["decided_by"], "cbc");

    let impossible = server.post("solve", &format!("532{}", &WIKIPEDIA[3..])).object();
    assert_eq!(
        (&impossible["status"], &impossible["advice"]["try"]),
        (&json!("none"), &json!("explain"))
    );
    let odd = json!({"puzzle": vec![[0; 4]; 4], "box": [2, 2], "rules": "none of them"});
    assert!(server.post("show", &odd.to_string()).object()["warnings"][0].is_string());
}

#[test]
fn bad_flags_and_puzzles_are_refused() {
    let server = Server::start("600");
    server.post("solve", &WIKIPEDIA[1..]).refuses(400, "80");
    server.post("solve", "").refuses(400, "");
    server.post("solve?backend=abacus", WIKIPEDIA).refuses(400, "values: cbc");
    server.post("solve?first=true&all=true", WIKIPEDIA).refuses(400, "cannot be used with");
    server.post("solve?box=3x3&box=3x3", WIKIPEDIA).refuses(400, "multiple times");
    server.post("check?limit=2", WIKIPEDIA).refuses(400, "`limit`");
    server.post("count?time-limit=NaN", WIKIPEDIA).refuses(400, "seconds");
    server.post("hint?progress=................", WIKIPEDIA).refuses(400, "size");
    server.post("generate?size=5", "").refuses(400, "size 5");
    server.post("export", &format!("{WIKIPEDIA}\n{INKALA}")).refuses(400, "several");
    server.post("man", "").refuses(404, "command");
    server.get("/api/solve").refuses(405, "POST");
    server.post("%ff", WIKIPEDIA).refuses(400, "escape");

    let mixed = server.post("solve", &format!("{WIKIPEDIA}\n{}\n{WIKIPEDIA}", &INKALA[1..]));
    let statuses = Vec::from_iter(mixed.objects().iter().map(|each| each["status"].clone()));
    assert_eq!(statuses, ["solved", "error", "solved"]);
}

/// The flags come from each command's help, so a new one is tested with no change here.
#[test]
fn the_api_and_the_command_take_and_refuse_the_same_values() {
    const LOCAL: [&str; 6] = ["output", "jobs", "log", "color", "help", "progress"];
    let (server, puzzle) = (Server::start("600"), "1.....2..3.....4");
    let values = ["2", "0", "-1", "inf", "2x2", "csv", "search", "disjoint", "letter", "easy", ""];
    let mut verdicts = Vec::new();
    for command in ["solve", "count", "hint", "export", "generate"] {
        let help = run(&format!("{command} -h"), "").out;
        let lines = help.lines().filter(|line| line.trim_start().starts_with('-'));
        for usage in lines.filter_map(|line| line.split_once("--")?.1.split("  ").next()) {
            let (flag, takes_value) =
                usage.split_once(' ').map_or((usage, false), |(a, _)| (a, true));
            if LOCAL.contains(&flag) {
                continue;
            }
            for value in if takes_value { &values[..] } else { &["true"] } {
                let word = if takes_value { format!("{flag}={value}") } else { flag.into() };
                // The API's format is JSON unless it is told otherwise.
                let format = if flag == "answers" { "--format json" } else { "" };
                let is_refused = attempt(&format!("{command} --{word} {format}"), puzzle).code == 2;
                let reply = server.post(&format!("{command}?{flag}={value}"), puzzle);
                assert_eq!(reply.status, if is_refused { 400 } else { 200 }, "{command} --{word}");
                verdicts.push(is_refused);
            }
        }
    }
    assert!(verdicts.iter().filter(|&&is_refused| !is_refused).count() > 50);
    assert!(verdicts.iter().filter(|&&is_refused| is_refused).count() > 50);
}

#[test]
fn no_request_names_a_file() {
    let server = Server::start("600");
    server.post("solve", "puzzles/easy.txt").refuses(400, "");
    server.post("hint?progress=puzzles/wikipedia.txt", WIKIPEDIA).refuses(400, "`progress`");
    server.post("solve?output=answer.txt", WIKIPEDIA).refuses(400, "`output`");
    server.get("/Cargo.toml").refuses(404, "page");
    server.get("/examples/../Cargo.toml").refuses(404, "page");
}

#[test]
fn other_sites_are_refused() {
    let server = Server::start("600");
    let (own, port) = (&server.host, server.host.rsplit(':').next().unwrap());
    let cases = [
        (format!("Host: {own}\r\nOrigin: http://{own}"), 200),
        (format!("Host: localhost:{port}"), 200),
        (format!("Host: other.example:{port}"), 403),
        ("Host: 127.0.0.1:1".into(), 403),
        (format!("Host: {own}\r\nOrigin: http://other.example"), 403),
        (format!("Host: {own}\r\nOrigin: http://127.0.0.1:1"), 403),
        (format!("Host: {own}\r\nOrigin: null"), 403),
    ];
    for (headers, status) in cases {
        for line in ["GET /", "POST /api/generate?size=4"] {
            assert_eq!(Reply::from(server.send(line, &headers, "")).status, status, "{headers}");
        }
    }
}

#[test]
fn the_binary_holds_every_file_of_the_page() {
    let server = Server::start("600");
    assert!(server.get("/").head.contains("content-security-policy: default-src 'none'"));
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/web/page")).unwrap();
    for file in files.map(Result::unwrap) {
        let served = server.get(&format!("/{}", file.file_name().display()));
        assert_eq!(served.body, fs::read_to_string(file.path()).unwrap(), "{file:?}");
    }
}

#[test]
fn requests_and_answers_are_bounded() {
    let (server, line) = (Server::start("600"), format!("{WIKIPEDIA}\n"));
    assert_eq!(server.post("solve", &line.repeat(100)).objects().len(), 100);
    server.post("solve", &line.repeat(101)).refuses(413, "100 puzzles");
    server.post("generate?count=101", "").refuses(413, "100 puzzles");
    let padded = |length: usize| line.clone() + &"\n".repeat(length - line.len());
    assert_eq!(server.post("solve", &padded(1 << 20)).object()["status"], "solved");
    server.post("solve", &padded((1 << 20) + 1)).refuses(413, "1 MB");
    server.post("solve?all=true&format=svg", &".".repeat(81)).refuses(413, "32 MB");
}

#[cfg(feature = "vision")]
#[test]
fn a_picture_may_be_larger_than_any_other_body() {
    let server = Server::start("600");
    let mut photo = include_bytes!("../../puzzles/photo.jpg").to_vec();
    let mut post = |length| {
        photo.resize(length, 0);
        Reply::from(server.send("POST /api/solve", &format!("Host: {}", server.host), &photo))
    };
    assert_eq!(line_of(&post(20 << 20).object()["solution"]), SOLVED);
    post((20 << 20) + 1).refuses(413, "20 MB");
}

#[test]
fn a_long_heic_or_pdf_gets_the_same_advice_as_a_short_one() {
    let server = Server::start("600");
    for (signature, advice) in [("\0\0\0\x18ftypheic", "as a JPEG"), ("%PDF-1.7\n", "screenshot")] {
        for length in [100, 2 << 20] {
            server
                .post("solve", &format!("{signature}{}", "x".repeat(length)))
                .refuses(400, advice);
        }
    }
}

/// Two pictures are received at once. Those stall, and so the third spends its time waiting.
#[test]
fn a_picture_that_waited_for_its_turn_is_told_that_the_server_is_busy() {
    let server = Server::start("3");
    let head = format!("POST /api/solve HTTP/1.1\r\nHost: {}\r\nContent-Length: 999", server.host);
    let streams = [(); 3].map(|()| {
        let mut stream = TcpStream::connect(&server.host).unwrap();
        stream.write_all(&[head.as_bytes(), b"\r\n\r\n\x89PNG\r\n\x1a\n"].concat()).unwrap();
        stream
    });
    let mut replies = streams.map(Reply::from);
    replies.sort_by_key(|reply| reply.status);
    replies[0].refuses(408, "did not arrive");
    replies[1].refuses(408, "did not arrive");
    replies[2].refuses(503, "busy");
}

#[test]
fn several_objects_are_labelled_as_json_lines() {
    let server = Server::start("600");
    let type_of = |call: &str, body: &str| {
        let head = server.post(call, body).head;
        head.lines().find_map(|line| line.strip_prefix("content-type: ")).unwrap().to_owned()
    };
    assert_eq!(type_of("solve", WIKIPEDIA), "application/json");
    assert_eq!(type_of("solve", &format!("{WIKIPEDIA}\n{SEVENTEEN}")), "application/jsonl");
    assert_eq!(type_of("solve?all=true&limit=2", &".".repeat(16)), "application/jsonl");
    assert_eq!(type_of("generate?size=4&count=2", ""), "application/jsonl");
}

#[test]
fn a_page_takes_no_post() {
    let server = Server::start("600");
    let host = format!("Host: {}", server.host);
    let reply = Reply::from(server.send("POST /", &host, ""));
    reply.refuses(405, "/api/solve");
    assert!(reply.head.contains("allow: GET,HEAD"), "{reply:?}");
    Reply::from(server.send("POST /nowhere", &host, "")).refuses(404, "no such page");
}

#[test]
fn a_plus_sign_in_a_query_is_escaped_as_the_docs_say() {
    const QUERY: &str = "require=r1c1%2Br1c2=7";
    assert!(include_str!("../../docs/serving.md").contains(QUERY));
    let server = Server::start("600");
    let answer = server.post(&format!("solve?{QUERY}"), &".".repeat(16)).object();
    let solution = line_of(&answer["solution"]);
    assert!(solution.starts_with("34") || solution.starts_with("43"), "{solution}");
}

#[test]
fn the_time_limit_covers_a_whole_request() {
    let server = Server::start("1");
    let many = format!("{}\n", empty_25()).repeat(100);
    let answers = server.post(&format!("{SLOW}&time-limit=600"), &many).objects();
    assert!(!answers.is_empty() && answers.iter().all(|each| each["status"] == "gave-up"));

    let listed = server.post("solve?all=true&format=line&time-limit=0.1", &".".repeat(81));
    assert_eq!(listed.body.lines().last(), Some("gave-up"));

    let mut stalled = TcpStream::connect(&server.host).unwrap();
    write!(
        stalled,
        "POST /api/solve HTTP/1.1\r\nHost: {}\r\nContent-Length: 81\r\n\r\n53",
        server.host
    )
    .unwrap();
    Reply::from(stalled).refuses(408, "time limit");
}

#[test]
fn a_full_queue_refuses_and_hanging_up_empties_it() {
    /// Those that run, those that wait, and one more.
    const CLIENTS: usize = 8 + 32 + 1;
    let (server, endless) = (Server::start("600"), format!("count?limit={}", u64::MAX));
    let streams = Vec::from_iter((0..CLIENTS).map(|_| server.begin(&endless, &".".repeat(81))));
    let (sender, answered) = mpsc::channel();
    for stream in &streams {
        let (stream, sender) = (stream.try_clone().unwrap(), sender.clone());
        thread::spawn(move || {
            stream.peek(&mut [0]).is_ok_and(|length| length > 0).then(|| sender.send(stream))
        });
    }
    let refused = Reply::from(answered.recv().unwrap());
    refused.refuses(503, "busy");
    assert!(refused.head.contains("retry-after: 1"));

    for stream in streams {
        stream.shutdown(std::net::Shutdown::Both).ok();
    }
    let answer =
        eventually(|| Some(server.post("solve", WIKIPEDIA)).filter(|reply| reply.status != 503));
    assert_eq!(line_of(&answer.object()["solution"]), SOLVED);
}

#[cfg(target_os = "linux")]
#[test]
fn a_worker_ends_with_its_client_and_takes_no_other_request_down() {
    use std::process::Command;

    let server = Server::start("600");
    let worker = || {
        std::fs::read_dir("/proc").unwrap().flatten().find_map(|process| {
            let status = std::fs::read_to_string(process.path().join("status")).ok()?;
            let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
            let is_worker = parent.trim() == server.child.id().to_string();
            is_worker.then(|| process.file_name().into_string().unwrap())
        })
    };
    let abandoned = server.begin(SLOW, &empty_25());
    eventually(worker);
    drop(abandoned);
    eventually(|| worker().is_none().then_some(()));

    let doomed = server.begin(SLOW, &empty_25());
    let kill = format!("kill -9 {}", eventually(worker));
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(Reply::from(doomed).object()["status"], "gave-up");
    assert_eq!(server.post("solve", INKALA).object()["decided_by"], "cbc");
}

#[test]
fn a_port_in_use_is_named() {
    let server = Server::start("600");
    let port = server.host.rsplit(':').next().unwrap();
    attempt(&format!("serve --port {port}"), "").exits(2).says(&format!("port {port} is in use"));
}

#[track_caller]
fn eventually<T>(look: impl Fn() -> Option<T>) -> T {
    let pause = || thread::sleep(std::time::Duration::from_millis(50));
    (0..600).find_map(|_| look().ok_or_else(pause).ok()).expect("it never happened")
}
