using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

internal sealed record CompiledFile(string Text, ImmutableArray<Diagnostic> Warnings);
