namespace Qplc.Language.Layouts;

/// <summary>Puts another layout in the place of each output wire.</summary>
internal sealed class QubitSubstitution(Func<int, Layout> layoutOfWire) : LayoutRewriter
{
    protected override Layout RewriteQubit(QubitLayout qubit) => layoutOfWire(qubit.Wire);
}
