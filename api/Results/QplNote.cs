using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>A second place that explains a diagnostic, such as the move before a use.</summary>
public sealed class QplNote
{
    internal QplNote(Note note)
    {
        Message = note.Message;
        Span = new(note.Span);
    }

    /// <summary>What happened there.</summary>
    public string Message { get; }

    /// <summary>The place.</summary>
    public QplSpan Span { get; }
}
