using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>Makes variables that no source, and no other pass, has.</summary>
internal sealed class Temporaries
{
    private int count;

    public Variable Next() => new($"%heap{count++}");
}
