namespace Qplc.Language.Diagnostics;

/// <summary>The help for a diagnostic, with the edits that carry it out.</summary>
internal sealed record Hint(string Text, params Remedy?[] Remedies)
{
    public static implicit operator Hint?(string? text)
    {
        if (text is null)
            return null;
        return new(text);
    }
}
