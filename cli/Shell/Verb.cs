using System.CommandLine;

namespace Qplc.Cli.Shell;

/// <summary>One command of <c>qplc</c>. It reads flags, calls the API, and prints what comes back.</summary>
internal abstract class Verb(string name, string description)
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    /// <summary>Its arguments, in order, and its options.</summary>
    public abstract IEnumerable<Symbol> Symbols(Flags flags);

    /// <summary>Gives an <see cref="ExitStatus"/>.</summary>
    public abstract int Run(Invocation call);
}
