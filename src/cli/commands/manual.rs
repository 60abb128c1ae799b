//! `completions` and `man`, from the same definitions as `--help`.

use anyhow::Result;
use clap_mangen::Man;

use crate::cli::{exit::Exit, output::Output};

pub fn completions(mut program: clap::Command, shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "sudoku-lp", &mut script);
    print(&String::from_utf8(script)?)
}

/// One page, with a section for each command.
pub fn man(program: clap::Command) -> Result<Exit> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let mut page = front_matter(&program)?;
    for command in program.get_subcommands() {
        page += &section(command)?;
    }
    print(&page)
}

/// The title, the synopsis and the description of the whole program, in roff.
fn front_matter(program: &clap::Command) -> Result<String> {
    let manual = Man::new(program.clone());
    let mut bytes = Vec::new();
    manual.render_title(&mut bytes)?;
    manual.render_name_section(&mut bytes)?;
    manual.render_synopsis_section(&mut bytes)?;
    Ok(String::from_utf8(bytes)? + ".SH DESCRIPTION\n" + &examples(program))
}

/// One command's section, in roff.
fn section(command: &clap::Command) -> Result<String> {
    let manual = Man::new(command.clone());
    let mut bytes = Vec::new();
    manual.render_synopsis_section(&mut bytes)?;
    manual.render_options_section(&mut bytes)?;
    // What would be the sections of the command's own page are subsections here.
    let body = String::from_utf8(bytes)?.replace("\n.SH ", "\n.SS ");
    let name = command.get_name().to_uppercase();
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    Ok(format!(".SH {name}\n{about}.\n{body}{}", examples(command)))
}

fn examples(command: &clap::Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    format!(".PP\n.nf\n{}\n.fi\n", text.replace('-', "\\-"))
}

fn print(text: &str) -> Result<Exit> {
    Output::open(None, &[])?.write_whole(text).map(|()| Exit::Answered)
}
