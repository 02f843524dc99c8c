# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-parallel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Dot-matrix STN LCD controllers on a parallel bus of GPIO lines

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  The binding of a controller that has a parallel bus includes this. A node is on
  that bus if it has data-gpios.

properties:
  data-gpios:
    description: The lines of the parallel bus, D0 first.
    oneOf:
      - minItems: 8
        maxItems: 8
      - minItems: 4
        maxItems: 4

  cs-gpios:
    description:
      The chip select of the parallel bus. The pin is active low. A second line
      is that of a slave, for a controller that can have one.
    minItems: 1
    maxItems: 2

  wr-gpios:
    description: The write strobe of an 8080 bus. The pin is active low.
    maxItems: 1

  rd-gpios:
    description: The read strobe of an 8080 bus. The pin is active low.
    maxItems: 1

  e-gpios:
    description: The enable of a 6800 bus. The pin is active high.
    maxItems: 1

  rw-gpios:
    description:
      The direction of a 6800 bus. Active for reads; the pin is then high.
    maxItems: 1

dependencies:
  cs-gpios: [data-gpios]
  wr-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  e-gpios: [data-gpios]
  rw-gpios: [e-gpios]

if:
  required:
    - data-gpios
then:
  required:
    - cs-gpios
  oneOf:
    - required:
        - wr-gpios
    - required:
        - e-gpios

additionalProperties: true
