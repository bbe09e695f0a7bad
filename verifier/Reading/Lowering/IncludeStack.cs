using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>The files that are being read. It opens includes, and stops any that never end.</summary>
internal sealed class IncludeStack(Func<string, SourceText?> readFile)
{
    private const int MaxDepth = 32;
    private const int MaxIncludes = 1000;

    private readonly Stack<string> openPaths = [];
    private int includeCount;

    public void Push(SourceText source) => openPaths.Push(source.Name);

    public void Pop() => openPaths.Pop();

    /// <summary>Opens an included file, whose name is relative to the file that includes it.</summary>
    public SourceText Open(IncludeStatement include)
    {
        var directory = Path.GetDirectoryName(openPaths.Peek()) ?? "";
        var path = Path.Combine(directory, include.FileName);
        if (openPaths.Contains(path) || openPaths.Count > MaxDepth)
            throw QasmErrors.CyclicInclude(include.Span, include.FileName, MaxDepth);

        includeCount++;
        if (includeCount > MaxIncludes)
            throw QasmErrors.TooManyIncludes(include.Span, MaxIncludes);
        return readFile(path) ?? throw QasmErrors.UnreadableInclude(include.Span, path);
    }
}
