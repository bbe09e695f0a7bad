using Qplc.Language.Diagnostics;
using Qplc.Language.Matching;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Finds a name in a pattern that was meant to test the value, as a misspelt constructor is, but
/// binds it. The sign is an arm that can never match, after one whose variable is dropped or
/// replaces another. An arm that can never match is no error by itself.
/// <code>
/// case n of z -> r = tt | s(m) -> r = ff
/// </code>
/// </summary>
/// <param name="arms">The statement's arms, which have been bound but not joined.</param>
internal sealed class CatchAllCheck(BodyContext body, CaseStatement statement, List<Branch> arms)
{
    public void Run(MatchCompiler match)
    {
        var deadArm = Enumerable.Range(0, arms.Count).FirstOrDefault(arm => !match.Reaches(arm));
        var suspects = Enumerable.Range(0, deadArm).SelectMany(SuspectsIn).ToList();
        if (suspects.Count == 0)
            return;

        var suspect = suspects.OrderBy(name => ConstructorLike(name) is null).First();
        var pattern = statement.Arms[deadArm].Pattern.Head.Span;
        body.Reporter.Report(LanguageErrors.ArmHiddenByVariable(suspect, pattern, ConstructorLike(suspect)));
    }

    private static bool LeavesLive(Branch arm, Token name) =>
        arm.Changes.TryGetValue(name.Text, out var change) && change.After is { IsLive: true };

    private IEnumerable<Token> SuspectsIn(int arm)
    {
        var variables = statement.Arms[arm].Pattern.DescendantsAndSelf().Where(body.IsVariable);
        var names = variables.Select(variable => variable.Head);
        return names.Where(name => ReplacesAnother(name) || IsDropped(name, arms[arm]));
    }

    private bool ReplacesAnother(Token name) => body.Scope[name.Text] is { IsLive: true };

    private bool IsDropped(Token name, Branch arm)
    {
        if (arm.HasAborted || !LeavesLive(arm, name))
            return false;
        return arms.Exists(other => !other.HasAborted && !LeavesLive(other, name));
    }

    private string? ConstructorLike(Token name)
    {
        var constructors = body.Globals.Constructors;
        var constants = constructors.Names.Where(constructors.IsConstant).ToList();
        return Spelling.Nearest(name.Text, constants)
            ?? constants.Find(constant => constant.StartsWith(name.Text, StringComparison.Ordinal));
    }
}
