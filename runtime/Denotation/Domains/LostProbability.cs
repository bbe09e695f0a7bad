namespace Qplc.Runtime.Denotation.Domains;

/// <summary>
/// The probability that a map loses, by cause. The paper does not tell these apart: to it, they
/// are all the zero map.
/// </summary>
/// <param name="Abort">Runs that meet <c>abort</c>, or the index of a loop or a procedure.</param>
/// <param name="Diverge">Runs that were shown never to end.</param>
/// <param name="Unresolved">Runs that were not followed to their end.</param>
internal readonly record struct LostProbability(double Abort = 0, double Diverge = 0, double Unresolved = 0)
{
    public double Total => Abort + Diverge + Unresolved;

    public static LostProbability operator +(LostProbability left, LostProbability right) =>
        new(left.Abort + right.Abort, left.Diverge + right.Diverge, left.Unresolved + right.Unresolved);

    public static LostProbability operator *(LostProbability lost, double weight) =>
        new(lost.Abort * weight, lost.Diverge * weight, lost.Unresolved * weight);
}
