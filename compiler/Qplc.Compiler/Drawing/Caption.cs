namespace Qplc.Compiler.Drawing;

/// <summary>Text above the rows, which shows control flow or a classical assignment.</summary>
internal sealed record Caption(CaptionKind Kind, string Text);

internal enum CaptionKind
{
    /// <summary>The start of a branch or a loop.</summary>
    Open,

    /// <summary>The border between the arms of a branch.</summary>
    Else,

    /// <summary>The end of a branch or a loop.</summary>
    Close,

    Assignment,
}
