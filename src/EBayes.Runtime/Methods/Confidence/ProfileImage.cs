using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Confidence;

/// <summary>The values that a target takes over the profile interval of a model's one unknown.</summary>
/// <remarks>A target that turns back reaches them on either side of its turn, and a profile follows only one of those.</remarks>
internal sealed class ProfileImage
{
    private const int Steps = 16, Rounds = 6;

    private readonly MaximumLikelihoodFit fit;
    private readonly ProfileInterval profile;
    private readonly TargetFunction own;
    private readonly int unknown;
    private readonly double[] point, jet;

    public ProfileImage(Request request, Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        (this.fit, unknown, point, jet) = (fit, request.Unknowns[0], [.. request.Known], new double[likelihood.Layout.Length(2)]);
        own = new ParameterTarget(request.Model.Parameters[unknown].Name, unknown).Bind(request.Model);
        profile = new(request, likelihood, fit, own);
    }

    /// <summary>Widens a target's interval to hold them all, if the unknown's own has two finite ends.</summary>
    public void Widen(TargetFunction target, double z, ref Outcome outcome)
    {
        own.FreeDerivatives(fit.Parameters, jet);
        (double centre, double error) = (jet[0], fit.StandardError(jet));
        (double from, double to) = (profile.End(centre, error, -z), profile.End(centre, error, z));
        if (!double.IsFinite(to - from))
            return;
        outcome.Lower = double.MinNumber(outcome.Lower, -Greatest(target, -1, from, to));
        outcome.Upper = double.MaxNumber(outcome.Upper, Greatest(target, 1, from, to));
    }

    /// <summary>The greatest of the target times a sign, on grids that close in on it.</summary>
    private double Greatest(TargetFunction target, int sign, double from, double to)
    {
        (double best, double place) = (double.NegativeInfinity, from);
        for (int round = 0; round < Rounds; round++)
        {
            double step = (to - from) / Steps;
            for (int i = 0; i <= Steps; i++)
            {
                point[unknown] = own.Range.FromFree(from + i * step);
                if (sign * target.Value(point) is var value && value > best)
                    (best, place) = (value, from + i * step);
            }

            (from, to) = (Math.Max(from, place - step), Math.Min(to, place + step));
        }

        return best;
    }
}
