using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Text;

namespace Qplc.Api;

/// <summary>
/// A named text: a program, an OpenQASM file or a device's results.
/// A file past the limit on size is a diagnostic of each call that uses it.
/// </summary>
public sealed class QplSource
{
    private readonly SourceText? content;
    private readonly ImmutableArray<Diagnostic> refusal;

    private QplSource(string name, Func<SourceText> read)
    {
        Name = name;
        try
        {
            content = read();
        }
        catch (DiagnosticException failure)
        {
            refusal = failure.All;
        }
    }

    /// <summary>The name in diagnostics. Imports and includes are relative to it.</summary>
    public string Name { get; }

    /// <summary>The text as it was written, or null if it is past the limit on size.</summary>
    public string? Text => content?.Original;

    /// <summary>Whether it is OpenQASM: by its name, or for any other name by its version line.</summary>
    public bool IsOpenQasm =>
        Path.GetExtension(Name).ToLowerInvariant() switch
        {
            ".qpl" => false,
            ".qasm" or ".qasm2" or ".qasm3" => true,
            _ => content is not null && content.Text.Split('\n').Any(IsVersionLine),
        };

    internal SourceText Content => content ?? throw new DiagnosticException(refusal);

    /// <summary>A text held in a string.</summary>
    /// <param name="text">The text.</param>
    /// <param name="name">The name in diagnostics.</param>
    /// <param name="limits">In place of the default limits.</param>
    public static QplSource FromText(string text, string name, QplReadingLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return new(name, () => new(name, text) { Limits = OrDefault(limits) });
    }

    /// <summary>Reads a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <param name="limits">In place of the default limits.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static QplSource FromFile(string path, QplReadingLimits? limits = null) =>
        new(path, () => SourceFile.Read(path, OrDefault(limits)));

    /// <summary>Reads a stream to its end, as <see cref="FromFile"/> reads a file.</summary>
    /// <param name="stream">The bytes.</param>
    /// <param name="name">The name in diagnostics.</param>
    /// <param name="limits">In place of the default limits.</param>
    public static QplSource FromStream(Stream stream, string name, QplReadingLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new(name, () => SourceFile.Read(name, stream, OrDefault(limits)));
    }

    /// <summary>Says in a few words why a file could not be read or written.</summary>
    /// <param name="failure">What was thrown.</param>
    /// <param name="path">The file.</param>
    /// <returns>Such as <c>permission denied</c>, or null if the fault is not the file's.</returns>
    public static string? DescribeFault(Exception failure, string path)
    {
        if (!SourceFile.IsFileError(failure))
            return null;
        return SourceFile.DescribeFailure(failure, path);
    }

    private static ReadingLimits OrDefault(QplReadingLimits? limits) =>
        limits?.ToLimits() ?? ReadingLimits.Default;

    private static bool IsVersionLine(string line) =>
        line.TrimStart().StartsWith("OPENQASM ", StringComparison.Ordinal);
}
