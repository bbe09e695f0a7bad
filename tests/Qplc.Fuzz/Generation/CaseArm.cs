namespace Qplc.Fuzz.Generation;

/// <summary>One arm of a <c>case</c> statement.</summary>
internal sealed record CaseArm(string Pattern, BlockBuilder Body)
{
    public static string Statement(Local subject, IEnumerable<CaseArm> arms)
    {
        var texts = arms.Select(arm => $"| {arm.Pattern} ->\n{arm.Body.Indented}\n");
        return $"case {subject.Name} of {{\n{string.Concat(texts)}}}";
    }
}
