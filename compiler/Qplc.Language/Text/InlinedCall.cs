namespace Qplc.Language.Text;

/// <summary>
/// One call of a procedure, whose operations the compiler has put in its caller's. Each call has its
/// own view of the source text. So a span also says which call it came from, and every pass that
/// keeps spans keeps that too.
/// </summary>
/// <param name="caller">Null for a call from the main program.</param>
internal sealed class InlinedCall(string procedure, InlinedCall? caller)
{
    private readonly Dictionary<SourceText, SourceText> views = [];
    private readonly Dictionary<InlinedCall, InlinedCall> adopted = [];

    public string Procedure { get; } = procedure;

    public InlinedCall? Caller { get; } = caller;

    /// <summary>1 for a call from the main program.</summary>
    public int Depth { get; } = (caller?.Depth ?? 0) + 1;

    /// <summary>
    /// The same place, inside this call. A span that is in calls already comes from a routine, which
    /// many calls share, and then this call gets copies of those.
    /// </summary>
    public SourceSpan Enclose(SourceSpan span)
    {
        if (span.Source is not { } source)
            return span;

        if (!views.TryGetValue(source, out var view))
        {
            view = source.AsSeenIn(Adopt(source.InlinedAt));
            views[source] = view;
        }

        return span with
        {
            Source = view,
        };
    }

    /// <summary>The call at some depth on the way to this one. Null if this one is not that deep.</summary>
    public InlinedCall? AncestorAt(long depth)
    {
        var call = this;
        while (call?.Depth > depth)
            call = call.Caller;
        if (call?.Depth != depth)
            return null;
        return call;
    }

    private InlinedCall Adopt(InlinedCall? innermost)
    {
        Stack<InlinedCall> chain = [];
        for (var call = innermost; call is not null; call = call.Caller)
            chain.Push(call);

        var copy = this;
        foreach (var call in chain)
        {
            adopted.TryAdd(call, new(call.Procedure, copy));
            copy = adopted[call];
        }

        return copy;
    }
}
