# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7565r.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7565R, ST7565P, ST7567A and ST7567S LCD controllers

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  They drive 132x65 dots in black and white. The ST7565R also has a static
  indicator. An ST7565 with a second one as its slave drives 264x65. The
  ST7567A and ST7567S also have an I2C bus, at an address from 0x3c to 0x3f.

properties:
  compatible:
    enum:
      - sitronix,st7565p
      - sitronix,st7565r
      - sitronix,st7567a  # also for the ST7567
      - sitronix,st7567s

  clocks:
    description:
      The clock on CL, with CLS low. It is 17 to 24 kHz, or 25 to 35 kHz at a
      duty of 49 to 55.
    maxItems: 1

  vlcd-supply: false

  sitronix,inverted:
    description: The glass is negative, so that a dot that is driven is bright.
    type: boolean

  sitronix,contrast:
    description:
      The electronic volume. The LCD voltage that it gives must be within the
      chip's limit, to which the default is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63
    default: 32

  sitronix,duty:
    description:
      The denominator of the duty that the chip's straps select. Below 65, the
      glass has at most one row less than this.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [65, 55, 53, 49, 33]
    default: 65

  sitronix,bias:
    description:
      The denominator of the bias. It is 9 or 7 at a duty of 65, 6 or 5 at one
      of 33, and otherwise 8 or 6. The first of each pair is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 5
    maximum: 9

  sitronix,boost:
    description:
      The booster's multiple of VDD2. On an ST7565 it must be what the board's
      capacitors are wired for, and give no more than 13.5 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 6
    default: 4

  sitronix,master-columns:
    description:
      With a slave, how many of the master's SEG outputs come before the slave's
      first, any hback-porch included.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 132
    default: 132

  sitronix,resistor-ratio-percent:
    description:
      The regulator's gain. The default is 550, or 500 on the ST7567A and
      ST7567S.
    enum: [300, 350, 400, 450, 500, 550, 600, 650]

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-i2c.yaml#
  - $ref: stnlcd-parallel.yaml#
  - $ref: stnlcd-132x65.yaml#
  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7567a
            - sitronix,st7567s
        reg:
          enum: [0x3c, 0x3d, 0x3e, 0x3f]
      required:
        - reg
    then:
      properties:
        dc-gpios: false
    else:
      required:
        - dc-gpios
  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7567a
            - sitronix,st7567s
    then:
      properties:
        clocks: false
        cs-gpios:
          maxItems: 1
        select-gpios:
          maxItems: 1
        sitronix,master-columns: false
        sitronix,boost:
          enum: [4, 5]
        sitronix,duty:
          enum: [65, 55, 49, 33]
  - if:
      properties:
        compatible:
          enum:
            - sitronix,st7565p
            - sitronix,st7567a
            - sitronix,st7567s
        cs-gpios:
          maxItems: 1
        select-gpios:
          maxItems: 1
    then:
      properties:
        icons:
          type: object
          properties:
            led@84: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sitronix,st7565r";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_3v3>;
            flip-horizontal;
            sitronix,resistor-ratio-percent = <650>;
            sitronix,contrast = <22>;

            panel-timing {
                hactive = <128>;
                vactive = <64>;
                hback-porch = <4>;
            };
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "sitronix,st7567s";
            reg = <0x3f>;
            vdd-supply = <&vdd_3v3>;
            flip-vertical;
            sitronix,resistor-ratio-percent = <550>;

            panel-timing {
                hactive = <128>;
                vactive = <64>;
            };
        };
    };
