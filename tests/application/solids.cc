#include "application/process.h"

namespace amphase::test
{
namespace
{
constexpr double young = 2.1e11;
constexpr double poisson = 0.3;
constexpr double steel_density = 7850.;
const double steel_speed =
    std::sqrt(young * (1. - poisson) / ((1. + poisson) * (1. - 2. * poisson) * steel_density));
/// Of the impedances of steel and water.
const double contrast = steel_density * steel_speed / 1.5e6;

const std::string steel_in_water = R"(subsection Geometry
  set Mesh file = model.geo
end
subsection Medium
  set Sound speed = 1500
  set Density = 1000
end
subsection Solid steel
  set Young modulus = 2.1e11
  set Poisson ratio = 0.3
  set Density = 7850
end
subsection Refinement
  set Tolerance = 0.003
  set Maximum unknowns = 100000
end
subsection Output
  set Probe file = points.csv
end
)";

/// A wall between the first two `radii`, and a fluid up to the third, over `quarters` of a circle.
std::string ring_sector(const std::string &radii, const int quarters)
{
  return "r[] = {" + radii + "}; q = " + std::to_string(quarters) + R"(;
Point(100) = {0, 0, 0};
For i In {0:2}
  For j In {0:q}
    Point(10*j+i+1) = {r[i]*Sin(j*Pi/2), r[i]*Cos(j*Pi/2), 0};
    If (j > 0)
      Circle(10*j+i+1) = {10*j+i-9, 100, 10*j+i+1}; Transfinite Curve{10*j+i+1} = 5;
    EndIf
    If (i > 0)
      Line(10*j+i+5) = {10*j+i, 10*j+i+1}; Transfinite Curve{10*j+i+5} = 3*i-1;
    EndIf
    If (i > 0 && j > 0)
      Curve Loop(10*j+i) = {10*j+i, 10*j+i+5, -(10*j+i+1), -(10*j+i-5)};
      Plane Surface(10*j+i) = {10*j+i}; Transfinite Surface{10*j+i}; Recombine Surface{10*j+i};
    EndIf
  EndFor
EndFor
Physical Surface("steel") = {11:10*q+1:10}; Physical Surface("fluid") = {12:10*q+2:10};
Physical Curve("bore") = {11:10*q+1:10}; Physical Curve("outer") = {13:10*q+3:10};
If (q == 1)
  Physical Curve("cuts") = {6, 7, 16, 17};
EndIf
)";
}

/// The sixth of the shell that a cube's face covers, so that its planes of symmetry are slanted.
const std::string shell_sector = R"(r[] = {0.095, 0.1, 0.13};
Point(100) = {0, 0, 0};
For i In {0:2}
  For j In {0:3}
    s = r[i]*Sqrt(2/3); t = (j + 0.5)*Pi/2;
    Point(10*i+j+1) = {s*Cos(t), r[i]/Sqrt(3), s*Sin(t)};
  EndFor
  For j In {0:3}
    Circle(10*i+j+1) = {10*i+j+1, 100, 10*i+(j+1)%4+1}; Transfinite Curve{10*i+j+1} = 5;
    If (i > 0)
      Line(10*i+j+5) = {10*i+j-9, 10*i+j+1}; Transfinite Curve{10*i+j+5} = 2*i;
    EndIf
  EndFor
  Curve Loop(10*i+5) = {10*i+1:10*i+4}; Surface(10*i+5) = {10*i+5} In Sphere{100};
  If (i > 0)
    For j In {0:3}
      Curve Loop(10*i+j+1) = {10*i+j-9, 10*i+(j+1)%4+5, -(10*i+j+1), -(10*i+j+5)};
      Plane Surface(10*i+j+1) = {10*i+j+1};
    EndFor
    Surface Loop(i) = {10*i-5, 10*i+1:10*i+5}; Volume(i) = {i};
  EndIf
EndFor
Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{:};
Physical Volume("steel") = {1}; Physical Volume("fluid") = {2};
Physical Surface("bore") = {5}; Physical Surface("outer") = {25};
Physical Surface("cuts") = {11:14, 21:24};
)";

/// A shell from 0.095 to 0.1 m in water, with 1 Pa inside and a loss factor of 0.05.
struct BreathingShell
{
  explicit BreathingShell(const double frequency)
      : omega(2. * pi * frequency), ik(0., omega / 1500.)
  {
    const Complex shear = young * Complex(1., 0.05) / (2. * (1. + poisson));
    const Complex lame = 2. * shear * poisson / (1. - 2. * poisson);
    // The displacement potentials are exp(qr)/r, outgoing and incoming.
    const Complex q = imaginary_unit * omega * std::sqrt(steel_density / (lame + 2. * shear));
    const auto u = [](const Complex q, const double r)
    { return (q - 1. / r) * std::exp(q * r) / r; };
    const auto stress = [&](const Complex q, const double r)
    { return (lame + 2. * shear) * q * q * std::exp(q * r) / r - 4. * shear * u(q, r) / r; };
    const Complex loading = -1000. * omega * omega / (ik + 1. / 0.1);
    const auto mismatch = [&](const Complex q) { return stress(q, 0.1) + loading * u(q, 0.1); };

    const Complex ratio = -mismatch(q) / mismatch(-q);
    const Complex amplitude = -1. / (stress(q, 0.095) + ratio * stress(-q, 0.095));
    surface_pressure = loading * amplitude * (u(q, 0.1) + ratio * u(-q, 0.1));
    const Complex velocity =
        imaginary_unit * omega * amplitude * (u(q, 0.095) + ratio * u(-q, 0.095));
    input_power = 2. * pi * 0.095 * 0.095 * velocity.real();
  }

  Complex pressure(const double r) const
  {
    return surface_pressure * 0.1 / r * std::exp(-ik * (r - 0.1));
  }
  double radiated_power() const { return 2. * pi * 0.01 * std::norm(surface_pressure) / 1.5e6; }

  double omega;
  Complex ik;
  Complex surface_pressure;
  double input_power = 0.;
};

class Solids : public Workspace, public testing::WithParamInterface<std::string>
{
protected:
  void SetUp() override
  {
    write("case.prm", "set Formulation = " + GetParam() + "\n" + steel_in_water);
  }

  /// The breathing resonance is near 13 kHz. The model is `share` of the whole shell.
  void expect_breathing(Arguments changes, const double share) const
  {
    write("points.csv", "0,0.12,0\n");
    changes.insert(changes.end(), {"Frequencies=6000, 13000, 20000", "Solid steel/Loss factor=0.05",
                                   "Boundary bore/Type=load", "Boundary bore/Amplitude=1",
                                   "Boundary outer/Type=spherical"});
    ASSERT_TRUE(solves(changes));
    for (std::size_t i = 0; i < 3; ++i)
    {
      const Record one = summary().at(i);
      const BreathingShell shell(one.at("frequency"));
      SCOPED_TRACE(one.at("frequency"));
      EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(i)) / shell.pressure(0.12) - 1.),
                0.006);
      EXPECT_NEAR(one.at("radiated_power") / (share * shell.radiated_power()), 1., 0.012);
      EXPECT_NEAR(one.at("solid_input_power") / (share * shell.input_power), 1., 0.012);
      EXPECT_NEAR(one.at("solid_dissipated_power") /
                      (share * (shell.input_power - shell.radiated_power())),
                  1., 0.012);
      EXPECT_LT(std::abs(one.at("power_imbalance")), 0.006);
    }
  }
};

TEST_P(Solids, AxisymmetricShellBreathes)
{
  write("model.geo", ring_sector("0.095, 0.1, 0.2", 2));
  expect_breathing({"Dimension=axisymmetric"}, 1.);
}

TEST_P(Solids, SpatialShellBreathes)
{
  write("model.geo", shell_sector);
  expect_breathing({"Dimension=3", "Boundary cuts/Type=symmetry"}, 1. / 6.);
}

/// The inlet is nearer than the standing wave's first node, where the phase would jump.
TEST_P(Solids, PlateTransmitsAtNormalIncidence)
{
  write("model.geo", R"(Point(1) = {-0.01, 0, 0}; Point(2) = {-0.01, 0.01, 0}; Line(1) = {1, 2};
Transfinite Curve{1} = 2;
a[] = Extrude {0.01, 0, 0} {Curve{1}; Layers{3}; Recombine;};
b[] = Extrude {0.01, 0, 0} {Curve{a[0]}; Layers{1}; Recombine;};
c[] = Extrude {0.03, 0, 0} {Curve{b[0]}; Layers{3}; Recombine;};
Physical Surface("water") = {a[1], c[1]}; Physical Surface("steel") = {b[1]};
Physical Curve("inlet") = {1}; Physical Curve("outlet") = {c[0]};
Physical Curve("cuts") = {a[2], a[3], b[2], b[3], c[2], c[3]};
)");
  write("points.csv", "0.04,0.003\n");
  ASSERT_TRUE(solves({"Dimension=2", "Frequencies=5000, 20000", "Boundary inlet/Type=port",
                      "Boundary inlet/Amplitude=1", "Boundary outlet/Type=port",
                      "Boundary cuts/Type=symmetry"}));

  ASSERT_EQ(table("probes.csv").size(), 2U);
  for (const Record &row : table("probes.csv"))
  {
    const double omega = 2. * pi * row.at("frequency");
    const double turn = omega / steel_speed * 0.01;
    const Complex exact = std::polar(1., -omega / 1500. * 0.04) /
                          Complex(std::cos(turn), (contrast + 1. / contrast) / 2. * std::sin(turn));
    EXPECT_LT(std::abs(pressure_of(row) / exact - 1.), 0.006) << row.at("frequency");
  }
}

TEST_P(Solids, DisplacedPlateDrivesADuct)
{
  write("model.geo", R"(Point(1) = {0, 0, 0}; Point(2) = {0, 0.01, 0}; Line(1) = {1, 2};
Transfinite Curve{1} = 2;
a[] = Extrude {0.04, 0, 0} {Curve{1}; Layers{4}; Recombine;};
b[] = Extrude {0.03, 0, 0} {Curve{a[0]}; Layers{3}; Recombine;};
Physical Surface("steel") = {a[1]}; Physical Surface("water") = {b[1]};
Physical Curve("back") = {1}; Physical Curve("outlet") = {b[0]};
Physical Curve("cuts") = {a[2], a[3], b[2], b[3]};
)");
  write("points.csv", "0.04,0.003\n");
  const Outcome outcome =
      Process(*this, 2,
              command({"Dimension=2", "Frequencies=20000", "Boundary back/Type=displacement",
                       "Boundary back/Amplitude=1e-9", "Boundary outlet/Type=port",
                       "Boundary cuts/Type=symmetry"}))
          .wait();
  ASSERT_EQ(outcome.status, 0) << outcome.output << outcome.errors;
  const double omega = 2. * pi * 20000.;
  const double turn = omega / steel_speed * 0.04;
  const Complex exact =
      Complex(0., omega * 1e-9 * 1.5e6) / Complex(std::cos(turn), std::sin(turn) / contrast);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / exact - 1.), 0.006);
  EXPECT_NEAR(summary().at(0).at("solid_input_power") / (0.005 * std::norm(exact) / 1.5e6), 1.,
              0.012);
}

INSTANTIATE_TEST_SUITE_P(EachFormulation, Solids,
                         testing::Values("amplitude-phase", "envelope", "pressure", "automatic"));

/// A steel ring of radius 0.1 m in air, pressed into an oval.
class ThinWall : public Workspace
{
protected:
  Arguments oval_ring(const std::string &radii, const std::string &frequency) const
  {
    write("case.prm", steel_in_water);
    write("model.geo", ring_sector(radii + ", 0.2", 1));
    write("points.csv", "0.12,0\n");
    return {"Dimension=2",
            "Frequencies=" + frequency,
            "Medium/Sound speed=343",
            "Medium/Density=1.2",
            "Boundary bore/Type=load",
            "Boundary bore/Amplitude=cos(2*atan2(y, x))",
            "Boundary cuts/Type=symmetry",
            "Boundary outer/Type=pml"};
  }
};

/// The ring bends without stretching, which elements that lock cannot do.
TEST_F(ThinWall, BendsWithoutLocking)
{
  constexpr double radius = 0.1;
  constexpr double thickness = 1e-4;
  constexpr double omega = 2. * pi * 1.5;
  ASSERT_TRUE(solves(oval_ring("0.09995, 0.10005", "1.5")));

  // The air is as good as incompressible.
  const double added_mass = 1.2 * radius / 2.;
  const double rigidity = young * std::pow(thickness, 3) / (12. * (1. - poisson * poisson));
  const double mass = 1.25 * steel_density * thickness + added_mass;
  const double deflection = 1. / (9. * rigidity / std::pow(radius, 4) - omega * omega * mass);
  const double exact = -added_mass * omega * omega * deflection * std::pow(radius / 0.12, 2);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / exact - 1.), 0.006);
}

TEST_F(ThinWall, IsRefusedWhereRoundOffSwampsItsStiffness)
{
  const Outcome outcome = run(oval_ring("0.0999995, 0.1000005", "0.015"));
  EXPECT_NE(outcome.status, 0);
  EXPECT_TRUE(mentions(outcome.output + outcome.errors, "Round-off swamps"));
}
} // namespace
} // namespace amphase::test
