using System.CommandLine;
using System.CommandLine.Parsing;

namespace Qplc.Cli.Shell;

/// <summary>Makes the arguments and options of verbs.</summary>
internal static class Define
{
    public static Option<T> Option<T>(string name, string description) =>
        new(name) { Description = description };

    /// <summary>An option with a default, which the help shows.</summary>
    public static Option<T> Option<T>(string name, string description, T byDefault) =>
        new(name) { Description = description, DefaultValueFactory = _ => byDefault };

    /// <summary>An option that takes one of a few words.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        Option<string>(name, description).AcceptOnlyFromAmong(words);

    public static Argument<string> File(string name, string description) =>
        new(name) { Description = description };

    /// <summary>The argument of a verb that takes one file or more.</summary>
    public static Argument<string[]> Files(string description)
    {
        Argument<string[]> files = new("files") { Description = description };
        files.Arity = ArgumentArity.OneOrMore;
        files.Validators.Add(RefuseFlags);
        return files;
    }

    /// <summary>A list of files would otherwise swallow a mistyped flag.</summary>
    private static void RefuseFlags(ArgumentResult given)
    {
        foreach (var word in given.Tokens.Select(token => token.Value))
        {
            if (word is ['-', _, ..] && !System.IO.File.Exists(word))
                given.AddError($"Unrecognized command or argument '{word}'.");
        }
    }
}
