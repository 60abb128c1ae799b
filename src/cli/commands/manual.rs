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
    let (mut bytes, front) = (Vec::new(), Man::new(program.clone()));
    front.render_title(&mut bytes)?;
    front.render_name_section(&mut bytes)?;
    front.render_synopsis_section(&mut bytes)?;
    let mut page = String::from_utf8(bytes)? + ".SH DESCRIPTION\n" + &examples(&program);
    for command in program.get_subcommands() {
        let (mut bytes, section) = (Vec::new(), Man::new(command.clone()));
        section.render_synopsis_section(&mut bytes)?;
        section.render_options_section(&mut bytes)?;
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let body = String::from_utf8(bytes)?.replace("\n.SH ", "\n.SS ");
        page += &format!(
            ".SH {}\n{about}.\n{body}{}",
            command.get_name().to_uppercase(),
            examples(command)
        );
    }
    print(&page)
}

fn examples(command: &clap::Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    format!(".PP\n.nf\n{}\n.fi\n", text.replace('-', "\\-"))
}

fn print(text: &str) -> Result<Exit> {
    Output::open(None, &[])?.write_whole(text).map(|()| Exit::Answered)
}
