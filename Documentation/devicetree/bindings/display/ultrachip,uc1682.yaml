# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc1682.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC1682 LCD controller

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  It drives 104x80 pixels of colour STN glass, at 12 bits each. On an SPI bus it
  takes bytes (S8 and S8uc) if there is a dc-gpios, and otherwise 9-bit tokens
  (S9).

properties:
  compatible:
    const: ultrachip,uc1682

  cs-gpios:
    maxItems: 1

  select-gpios:
    maxItems: 1

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 104
      vactive:
        maximum: 80
      hback-porch:
        items:
          - maximum: 103
      vback-porch:
        items:
          - maximum: 79

  ultrachip,inverted:
    description: The glass shows a pixel of all ones as black.
    type: boolean

  ultrachip,contrast:
    description:
      The potentiometer, PM. The LCD voltage must not exceed 10.3 V, which is
      105 at bias 9, 161 at bias 8 and 233 at bias 7. The cold and an OTP trim
      make less than that safe, to which the default is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 85

  ultrachip,low-power-contrast:
    description:
      PM for the low-power partial display, which has a bias of 5. The default
      gives a dot the RMS voltage that it has on the whole glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255

  ultrachip,bias:
    description: The ratio of the LCD voltage to the bias voltage.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [5, 7, 8, 9]
    default: 9

  ultrachip,color-order:
    description: The filters on SEG1, SEG2 and SEG3.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [bgr, rgb]
    default: rgb

  ultrachip,temperature-coefficient:
    description: How fast the LCD voltage falls, in ppm for each degree Celsius.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [500, 1000, 1500, 2000]
    default: 500

  ultrachip,min-temperature-celsius:
    description:
      The lowest temperature at which the chip will run, from -30, the default,
      to 25. It limits the safe contrast.

  ultrachip,vlcd-drain-ms:
    description: How long vlcd-supply takes to fall once it is switched off.
    maximum: 5000
    default: 100

  ultrachip,panel-load-picofarads:
    description: The capacitance of the glass.
    minimum: 1
    maximum: 22000
    default: 12000

  ultrachip,line-rate-hz:
    description:
      The rows scanned in a second, with 32 shades and more than 38 rows.
    enum: [10000, 12800, 16000, 20000]
    default: 16000

  ultrachip,shades:
    description:
      The shades of each colour at start-up. With 8 the chip takes less power.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 32]
    default: 32

  ultrachip,otp-trim:
    description:
      Whether the trim of the LCD voltage in the OTP memory applies. A part
      without that memory must have "none".
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, keep, ignore]
    default: none

dependencies:
  data-gpios: [dc-gpios]
  ultrachip,vlcd-drain-ms: [vlcd-supply]

allOf:
  - $ref: stnlcd-common.yaml#
  - $ref: stnlcd-spi.yaml#
  - $ref: stnlcd-parallel.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "ultrachip,uc1682";
            reg = <0>;
            spi-max-frequency = <8000000>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&vdd_2v8>;
            ultrachip,bias = <8>;
            ultrachip,contrast = <142>;
            ultrachip,color-order = "bgr";
            ultrachip,panel-load-picofarads = <20000>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "ultrachip,uc1682";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        dc-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        ultrachip,line-rate-hz = <20000>;
        ultrachip,otp-trim = "keep";
        ultrachip,min-temperature-celsius = <0>;
    };
